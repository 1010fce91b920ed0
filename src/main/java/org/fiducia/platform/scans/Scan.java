package org.fiducia.platform.scans;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One report on paper, as its study's coordinators know it.
 *
 * @param fileName which can identify the patient; null once erased
 * @param namedAfterFile whether its recordings take the file's name
 * @param firstPage where it begins in its file, from 1
 * @param part whether the file was cut up into its reports
 * @param revision goes up with every change
 * @param attempts how often a worker has begun on it since it was queued
 * @param quality from 0 to 1, once it is digitized
 * @param note why it failed or was rejected; otherwise empty
 * @param openReports how many referees say that the trace does not follow the paper
 */
public record Scan(
        long id,
        long studyId,
        String pseudonym,
        @Nullable String fileName,
        boolean namedAfterFile,
        String sha256,
        int firstPage,
        int pageCount,
        boolean part,
        ScanState state,
        int revision,
        int attempts,
        @Nullable Double quality,
        String note,
        boolean erased,
        boolean headerToConfirm,
        int openReports) {
    /** The scan's name on pages. It can identify the patient, so only coordinators may see it. */
    public String label() {
        return fileName == null ? pseudonym : fileName + (part ? ", page " + firstPage : "");
    }

    /** The file's name without its extension, and with the page if the file held several reports. */
    public Optional<String> stem() {
        return Optional.ofNullable(fileName)
                .map(name -> name.replaceFirst("(?<=[^/])\\.[A-Za-z]{3,4}$", "") + (part ? "-p" + firstPage : ""));
    }

    /** Safe for a log or the audit trail. */
    @Override
    public String toString() {
        return pseudonym;
    }
}
