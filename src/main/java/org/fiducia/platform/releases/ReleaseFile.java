package org.fiducia.platform.releases;

import java.util.Arrays;
import org.fiducia.platform.Refusal;

/** The files that are stored with a release when it is made. */
public enum ReleaseFile {
    CSV("reference.csv"),
    WORKBOOK("reference.xlsx"),
    JSON("reference.json"),
    REPORT("report.html"),
    MARKS("marks.csv"),
    SETTINGS("settings.json"),
    TERMS("terms.json");

    private final String fileName;

    ReleaseFile(String fileName) {
        this.fileName = fileName;
    }

    public static ReleaseFile named(String fileName) {
        return Arrays.stream(values())
                .filter(file -> file.fileName.equals(fileName))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("file"));
    }

    public String fileName() {
        return fileName;
    }
}
