package runtime;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Executors carry results and failures, and call their handlers. */
public class Pools {
  static class Job implements Runnable {
    @Override
    public void run() {}
  }

  static Object fail() {
    throw new IllegalStateException(); // @alloc failure
  }

  static void reject(Runnable task, ThreadPoolExecutor pool) {
    Object rejected = task; // @includes rejected: job @includes pool: closed
  }

  public static void main(String[] args) throws Throwable {
    Object apple = new Object(); // @alloc apple
    Object pear = new Object(); // @alloc pear
    ExecutorService pool = Executors.newFixedThreadPool(1);
    Object called = pool.submit(() -> apple).get(); // @points-to called: apple @gap called: none
    Object given = pool.submit(() -> {}, pear).get(); // @points-to given: pear
    List<Callable<Object>> tasks = List.of(() -> apple);
    Object each = pool.invokeAll(tasks).get(0).get(); // @points-to each: apple
    FutureTask<Object> task = new FutureTask<>(() -> pear);
    pool.execute(task);
    Object ran = task.get(); // @points-to ran: pear
    try {
      pool.submit(Pools::fail).get();
    } catch (ExecutionException wrapper) {
      wrapper.getCause(); // @includes getCause/return: failure
    }
    pool.shutdown();

    SynchronousQueue<Runnable> queue = new SynchronousQueue<>();
    RejectedExecutionHandler handler = Pools::reject;
    ThreadPoolExecutor closed = new ThreadPoolExecutor(1, 1, 1, TimeUnit.SECONDS, queue, handler); // @alloc closed
    closed.shutdown();
    closed.execute(new Job()); // @alloc job: Job
  }
}
