package org.fiducia.core.delineation;

/** The version of the {@link Ruler}, which results name. It is raised by every change that can move a mark. */
public final class RulerVersion {
    public static final String CURRENT = "2";

    private RulerVersion() {}
}
