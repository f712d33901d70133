package runtime;

import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Summarised code calls back what it was handed, and returns what it kept. */
public class Callbacks {
  static class Visitor extends SimpleFileVisitor<Path> {
    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      Object self = this; // @points-to self: visitor @gap folder: none
      return FileVisitResult.TERMINATE;
    }
  }

  static class Tick extends TimerTask {
    final CountDownLatch done = new CountDownLatch(1);

    @Override
    public void run() {
      done.countDown(); // @points-to this: tick
    }
  }

  static class Watched extends ThreadPoolExecutor {
    Watched() {
      super(0, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>());
    }

    @Override
    protected void afterExecute(Runnable task, Throwable thrown) {
      Object seen = thrown; // @includes seen: failure
    }
  }

  static void fail() {
    throw new IllegalStateException(); // @alloc failure
  }

  static class Search extends RecursiveTask<Object> {
    @Override
    protected Object compute() {
      return new Object(); // @alloc found
    }
  }

  public static void main(String[] args) throws Throwable {
    Files.walkFileTree(Path.of("."), new Visitor()); // @alloc visitor: Visitor
    Tick tick = new Tick(); // @alloc tick
    new Timer(true).schedule(tick, 0);
    tick.done.await();
    new Watched().execute(Callbacks::fail);
    Object invoked = ForkJoinPool.commonPool().invoke(new Search()); // @includes invoked: found @gap invoked: none
    Object joined = new Search().fork().join(); // @includes joined: found

    ExecutorCompletionService<Object> service = new ExecutorCompletionService<>(ForkJoinPool.commonPool());
    service.submit(() -> new Object()); // @alloc served: Object
    Object taken = service.take().get(); // @includes taken: served
  }
}
