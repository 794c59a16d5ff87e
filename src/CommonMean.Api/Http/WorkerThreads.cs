namespace CommonMean.Api.Http;

/// <summary>
/// Starts every task at once, on an idle thread of its own or a new one. Admission, not this, bounds how many there
/// are.
/// </summary>
/// <remarks>
/// It earns its place: beside two batches of bootstraps on 2 cores, wrk finds the 99th percentile of /health at 12 ms.
/// With the same work on the thread pool it is 4.5 s.
/// </remarks>
internal sealed class WorkerThreads : TaskScheduler
{
    private static readonly TimeSpan IdleLife = TimeSpan.FromSeconds(20);

    private readonly Queue<Task> handedOver = [];
    private int idle;

    protected override void QueueTask(Task task)
    {
        lock (handedOver)
        {
            handedOver.Enqueue(task);
            Monitor.Pulse(handedOver);
            if (idle >= handedOver.Count)
                return;
            idle++;
        }

        new Thread(Work) { IsBackground = true }.UnsafeStart();
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) =>
        !taskWasPreviouslyQueued && TryExecuteTask(task);

    protected override IEnumerable<Task> GetScheduledTasks() => [];

    private void Work()
    {
        while (RunNext())
        {
            lock (handedOver)
                idle++;
        }
    }

    // A method of its own, so that an idle thread does not keep its last task and that task's data alive.
    private bool RunNext()
    {
        Task? task;
        lock (handedOver)
        {
            while (handedOver.Count == 0 && Monitor.Wait(handedOver, IdleLife))
                continue;
            idle--;
            if (!handedOver.TryDequeue(out task))
                return false;
        }

        TryExecuteTask(task);
        return true;
    }
}
