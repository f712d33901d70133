package core;

/** A call goes where its receivers' classes send it, and each target gets only its own receivers. */
public class Dispatch {
  interface Instrument {
    default Object sound() {
      return hum(); // @points-to this: triangle @calls hum: Instrument.hum
    }

    private Object hum() {
      return new Object(); // @alloc hum
    }
  }

  static class Triangle implements Instrument {}

  static class Drum implements Instrument {
    public Object sound() {
      return beat(); // @points-to this: drum snare @calls beat: Drum.beat
    }

    private Object beat() {
      return new Object(); // @alloc boom
    }
  }

  static class Snare extends Drum {
    public Object sound() {
      return super.sound(); // @points-to this: snare @calls sound: Drum.sound
    }

    Object beat() {
      return new Object();
    }
  }

  static class Horn implements Instrument {
    public Object sound() {
      return new Object(); // @alloc toot
    }
  }

  public static void main(String[] args) {
    Instrument triangle = new Triangle(); // @alloc triangle
    Instrument drum = new Drum(); // @alloc drum
    Instrument snare = new Snare(); // @alloc snare
    Instrument horn = new Horn();
    Instrument either = args.length == 0 ? triangle : drum;
    Object mixed = either.sound(); // @points-to mixed: hum boom @calls sound: Instrument.sound Drum.sound
    Object rattle = snare.sound(); // @points-to rattle: boom @calls sound: Snare.sound
    Object blast = horn.sound(); // @points-to blast: toot @calls sound: Horn.sound
  }
}
