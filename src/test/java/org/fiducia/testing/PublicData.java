package org.fiducia.testing;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public recordings, marks and scans, which are kept outside the repository. */
public final class PublicData {
    private PublicData() {}

    /** A file or folder of the data; skips the calling test where it is absent. */
    public static Path path(String name) {
        Prerequisite.notInTheQuickRun();
        var path = Path.of(System.getProperty("fiducia.data", "../shared/data"), name);
        Prerequisite.require(Files.exists(path), path + " is absent; -Dfiducia.data names the public data's folder");
        return path.toAbsolutePath().normalize();
    }
}
