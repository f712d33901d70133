// Executors and futures. A task runs where it is submitted; its future has the outcome in `result`, and what it throws
// joins the failures that the JDK wraps.
#include "models/language/tables.h"

namespace jpta {
namespace {

constexpr RowText kConcurrencyFamilies[] = {
    {"ForkJoinPool", "submit(Ljava/util/concurrent/ForkJoinTask execute(Ljava/util/concurrent/ForkJoinTask invoke",
     "summary<Thread>"},
    {"Executor", "<init>",
     "hand(args); insert_any(@BlockingQueue, this.elem); $handlers = @Thread$UncaughtExceptionHandler; "
     "divert($deferred); @RejectedExecutionHandler(this.elem, this)"},
    {"Executor", "execute", "this.elem = a0; t = variable; guarded(a0, t); throw t; $failures = t"},
    {"Executor", "submit schedule*",
     "f = fresh; this.elem = f; divert($failures); @Runnable(); f.result = @Callable() | @Object; return f"},
    {"Executor", "invokeAll",
     "f = fresh<Future>; x = elements(a0); divert($failures); f.result = x.Callable::call(); return holding(fresh, f)"},
    {"Executor", "invokeAny", "x = elements(a0); divert($failures); return x.Callable::call()"},
    {"Executor", "shutdownNow getQueue", "return holding(view, this.elem)"},
    {"Executor", "awaitTermination setKeepAliveTime getKeepAliveTime", ""},

    {"FutureTask", "<init>", "safe; this.target = a0; this.result = @Object"},
    {"FutureTask", "run", "divert($failures); t = this.target; t.Runnable::run(); this.result = t.Callable::call()"},
    {"ForkJoinTask", "join", "throw $failures; return this.result"},
    {"CompletableFuture", "join getNow", "throw as<CompletionException>($failures); return this.result | @Object"},
    {"Future", "get resultNow", "return this.result"},
    {"Future", "exceptionNow", "return failure"},

    {"CompletableFuture", "<init>", "safe"},
    {"CompletableFuture", "complete obtrudeValue completeOnTimeout orTimeout", "this.result = @Object; return this"},
    {"CompletableFuture", "completeAsync", "divert($failures); return stage(this, a0())"},
    {"CompletableFuture", "completeExceptionally obtrudeException", "$failures = a0"},
    {"CompletionStage", "toCompletableFuture copy minimalCompletionStage", "return this | stage(fresh, this.result)"},
    {"CompletionStage", "thenApply* thenAccept thenAcceptAsync thenRun*",
     "divert($failures); return stage(fresh, a0(this.result))"},
    {"CompletionStage", "thenCompose*", "divert($failures); return stage(fresh, outcome(a0(this.result)))"},
    {"CompletionStage", "thenCombine* thenAcceptBoth* runAfter*",
     "divert($failures); return stage(fresh, a1(this.result, outcome(a0)))"},
    {"CompletionStage", "applyToEither* acceptEither*",
     "divert($failures); return stage(fresh, a1(this.result | outcome(a0)))"},
    {"CompletionStage", "handle*", "divert($failures); return stage(fresh, a0(this.result, failure))"},
    {"CompletionStage", "whenComplete*",
     "divert($failures); a0(this.result, failure); return stage(fresh, this.result)"},
    {"CompletionStage", "exceptionallyCompose*",
     "divert($failures); return stage(fresh, this.result | outcome(a0(failure)))"},
    {"CompletionStage", "exceptionally*", "divert($failures); return stage(fresh, this.result | a0(failure))"},
};

constexpr RowText kConcurrencyFactories[] = {
    {"Executors", "new*", "hand(args); return fresh"},
    {"Executors", "unconfigurable*", "return fresh | own(a0)"},
    // For subclasses. A summary does not pass on what its callbacks throw.
    {"ThreadPoolExecutor", "execute",
     "summary; divert($failures); this.ThreadPoolExecutor::afterExecute(a0, $failures)"},
    {"ThreadPoolExecutor", "afterExecute", "safe"},
    {"ForkJoinPool", "commonPool", "safe; return view"},
    {"CompletableFuture", "supplyAsync runAsync", "divert($failures); return stage(fresh, a0())"},
    {"CompletableFuture", "completedFuture completedStage", "safe; return stage(fresh, a0)"},
    {"CompletableFuture", "failedFuture failedStage", "$failures = a0; return fresh"},
    {"CompletableFuture", "allOf", "return fresh"},
    {"CompletableFuture", "anyOf", "return stage(fresh, outcome(a0[]))"},
};

}  // namespace

std::span<const RowText> concurrency_rows() { return kConcurrencyFamilies; }
std::span<const RowText> concurrency_factory_rows() { return kConcurrencyFactories; }

}  // namespace jpta
