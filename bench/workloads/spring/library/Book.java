package library;

public record Book(String id, String title) {}
