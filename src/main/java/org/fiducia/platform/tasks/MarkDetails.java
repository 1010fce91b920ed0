package org.fiducia.platform.tasks;

import org.fiducia.core.delphi.Mark;
import org.jspecify.annotations.Nullable;

/** A mark that stands, or stood at the end of its round, with how it was made. */
public record MarkDetails(
        Mark mark,
        boolean repeated,
        boolean unsure,
        @Nullable String comment,
        String method,
        @Nullable Double speedMmPerS,
        @Nullable Double gainMmPerMv,
        @Nullable Integer filterHz,
        @Nullable Integer tookMs) {}
