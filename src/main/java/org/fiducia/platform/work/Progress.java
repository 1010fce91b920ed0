package org.fiducia.platform.work;

import org.fiducia.core.benchmark.Steps;

/** Receives the progress of long work. It extends the library's {@link Steps}, so that core code can report to it. */
public interface Progress extends Steps {
    Progress IGNORED = (step, share) -> {};
}
