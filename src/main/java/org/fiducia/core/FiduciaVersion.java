package org.fiducia.core;

import java.util.Objects;

/** The version of this build of Fiducia, which results name. */
public final class FiduciaVersion {
    /** The build writes it into the jar's manifest. Classes that run outside a jar have the version "development". */
    public static final String CURRENT =
            Objects.requireNonNullElse(FiduciaVersion.class.getPackage().getImplementationVersion(), "development");

    private FiduciaVersion() {}
}
