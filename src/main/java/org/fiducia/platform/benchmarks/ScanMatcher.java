package org.fiducia.platform.benchmarks;

import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.Part;
import org.fiducia.core.benchmark.ReferencePages;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.paper.Digitization;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.text.Header;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.privacy.MaskedScans;
import org.fiducia.platform.scans.Tracing;

/** Finds the page of a release that a real scan shows: by the code that is printed on it, or else by its file's name. */
final class ScanMatcher {
    /** Nine digits leave it most unlikely that a misread code is another page's. */
    private static final long SMALLEST_CODE = 100_000_000;

    private static final int HASH_DIGITS = 15;

    private final ReleaseRecords records;
    private final ReferencePages pages;
    private final List<Part> parts;
    private final Map<String, List<Part>> byCode;
    private final Map<String, Part> byName = new HashMap<>();
    private final RecordNames names;

    /** A page of a release, and the masked picture of its scan. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
    record Match(Part part, boolean byCode, byte[] masked) {}

    /** Records that exist only on paper have no original, and get no page. */
    ScanMatcher(ReleaseRecords records, ReferencePages pages, Set<String> paperRecords) {
        this.records = records;
        this.pages = pages;
        parts = pages.parts().stream()
                .filter(part -> !paperRecords.contains(part.record()))
                .toList();
        byCode = parts.stream().collect(groupingBy(this::code));
        parts.forEach(part ->
                byName.put(new Part(records.recording(part.record()).name(), part.fromSeconds()).name(), part));
        parts.forEach(part -> byName.put(part.name(), part));
        names = new RecordNames(byName.keySet());
    }

    List<Part> parts() {
        return parts;
    }

    byte[] pdf(Part part) {
        return pages.pdf(part, "ID: " + code(part));
    }

    /**
     * Refuses a picture in which Fiducia's digitizer finds no traces, since only they tell what to mask, and one whose
     * traces are not that record's.
     *
     * @param name the file's, without its extension
     */
    Match match(byte[] picture, String name) {
        var read = digitized(picture);
        var coded = Optional.ofNullable(read.header())
                .map(Header::id)
                .map(byCode::get)
                .filter(same -> same.size() == 1)
                .map(same -> same.get(0));
        var part = coded.or(() -> names.find(name).map(byName::get))
                .orElseThrow(
                        () -> new BadInputException(
                                "No code of this release could be read on it, and it is not named as one of its pages that has an original."));
        if (!pages.shows(part, read.recording())) {
            throw new BadInputException("Its " + (coded.isPresent() ? "code" : "name") + " is that of " + part.name()
                    + ", but the traces read from it are not that record's.");
        }
        return new Match(
                part, coded.isPresent(), MaskedScans.masked(picture, 1, Tracing.of(read, DigitizerSettings.AUTOMATIC)));
    }

    /** Not every system has text recognition, and a name can do without it. */
    private static Digitization digitized(byte[] picture) {
        try {
            return Digitizer.digitize(picture, DigitizerSettings.AUTOMATIC.withHeader(true, null))
                    .get(0);
        } catch (BadInputException withHeader) {
            return digitizedWithoutHeader(picture);
        }
    }

    private static Digitization digitizedWithoutHeader(byte[] picture) {
        try {
            return Digitizer.digitize(picture, DigitizerSettings.AUTOMATIC).get(0);
        } catch (BadInputException refused) {
            throw new BadInputException(
                    "It cannot be masked, since its traces were not found. " + refused.getMessage(), refused);
        }
    }

    /** The same in every release of the study, so that the paper can be scanned for a later one. */
    private String code(Part part) {
        var hash = Sha256.of(records.recording(part.record()).pseudonym() + "/" + part.fromSeconds());
        return String.valueOf(SMALLEST_CODE + Long.parseLong(hash.substring(0, HASH_DIGITS), 16) % (9 * SMALLEST_CODE));
    }
}
