package org.fiducia.platform.jobs;

/**
 * Does one kind of background job. A job runs at least once, and again if its worker died or it threw, so a second run
 * must change nothing.
 */
public interface JobHandler {
    /** Stored with each job, and so never to be changed. */
    String kind();

    void run(String key);
}
