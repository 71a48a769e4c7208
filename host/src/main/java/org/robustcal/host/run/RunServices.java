package org.robustcal.host.run;

/**
 * What the host lends to a run.
 *
 * @param workers its threads
 * @param memory the bytes of heap that it may use
 * @param terminal where its messages go
 * @param site where its parts are done
 */
public record RunServices(WorkerThreads workers, long memory, Terminal terminal, RunSite site) {
    /** A run in this process, with the whole heap. */
    public static RunServices local(WorkerThreads workers, Terminal terminal) {
        return new RunServices(workers, Runtime.getRuntime().maxMemory(), terminal, RunSite.LOCAL);
    }

    public RunServices at(RunSite other) {
        return new RunServices(workers, memory, terminal, other);
    }

    RunServices silenced() {
        return new RunServices(workers, memory, Terminal.silent(), site);
    }
}
