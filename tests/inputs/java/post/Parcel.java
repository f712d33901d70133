package post;

/** Public, as a service provider must be. */
public class Parcel extends Mail {}
