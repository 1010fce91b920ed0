package org.fiducia.platform.jobs;

/**
 * Does one kind of background job. A job runs at least once, and again if its worker died or it threw, so a second run
 * must change nothing.
 */
public interface JobHandler {
    /** The name of this kind of job. It is stored with each job, so it must never change. */
    String kind();

    void run(String key);
}
