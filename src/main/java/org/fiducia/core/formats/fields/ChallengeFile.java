package org.fiducia.core.formats.fields;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.table.TableLimits;
import org.fiducia.core.formats.table.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads the two text formats of the PhysioNet/Computers in Cardiology Challenge 2006: its entry form and its reference.
 */
public final class ChallengeFile {
    private static final Pattern REFERENCE_HEADER = Pattern.compile("(?i)record\\h+median qt\\h+mad\\b.*");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}(\\.\\d{0,20})?");
    private static final Pattern FORM_LINE = Pattern.compile("[^\\h,;|\"]++(\\h++-?[\\d.]++){0,2}");
    private static final Pattern AUTHOR = Pattern.compile("#\\h*+Name:\\h*+(\\S.*)");
    private static final Pattern BLANKS = Pattern.compile("\\h+");
    private static final String FORM_TITLE = "Challenge 2006 Entry Form";

    /** The number of lines that are examined to distinguish these files from a table. */
    private static final int DETECTION_LINES = 100;

    private ChallengeFile() {}

    /** A record's line. The QT is null where it was not measured; only the entry form gives the two times. */
    public record RecordQt(
            int line, String record, @Nullable Millis qt, Map<Landmark, Millis> times) {}

    /** The name that an entry form gives as its author's, if it gives one. */
    public static Optional<String> author(byte[] content) {
        return TextFile.decode(content)
                .orElse("")
                .lines()
                .limit(DETECTION_LINES)
                .map(AUTHOR::matcher)
                .filter(Matcher::matches)
                .map(name -> name.group(1).strip())
                .findFirst();
    }

    /** Empty if the content is neither of the two. */
    public static Optional<List<RecordQt>> read(String fileName, byte[] content) {
        if (content.length > TableLimits.MOST_BYTES) {
            return Optional.empty();
        }
        var text = TextFile.decode(content).orElse("");
        var top = text.lines().limit(DETECTION_LINES).map(String::strip).toList();
        for (int i = 0; i < top.size(); i++) {
            if (REFERENCE_HEADER.matcher(top.get(i)).matches()) {
                return Optional.of(records(fileName, text, i + 1, false));
            }
        }
        return isForm(top) ? Optional.of(records(fileName, text, 0, true)) : Optional.empty();
    }

    /** The form is recognized by its title, or else by lines of a name and numbers with no header. */
    private static boolean isForm(List<String> top) {
        if (top.stream().anyMatch(line -> line.startsWith("#") && line.contains(FORM_TITLE))) {
            return true;
        }
        var data = top.stream().filter(ChallengeFile::isData).toList();
        return data.stream().allMatch(line -> FORM_LINE.matcher(line).matches())
                && data.stream().anyMatch(line -> BLANKS.matcher(line).find());
    }

    private static boolean isData(String line) {
        return !line.isEmpty() && !line.startsWith("#");
    }

    private static List<RecordQt> records(String fileName, String text, int firstLine, boolean form) {
        var lines = text.lines().limit(TableLimits.MOST_ROWS + 1L).toList();
        if (lines.size() > TableLimits.MOST_ROWS) {
            throw new BadInputException(fileName + ": a table can have at most " + TableLimits.MOST_ROWS + " rows.");
        }
        var records = new ArrayList<RecordQt>();
        var problems = new ArrayList<String>();
        for (int i = firstLine; i < lines.size(); i++) {
            var line = BLANKS.matcher(lines.get(i)).replaceAll(" ").strip();
            if (isData(line)) {
                var words = List.of(line.split(" ", -1));
                try {
                    records.add(
                            form
                                    ? formLine(i + 1, words)
                                    : new RecordQt(i + 1, words.get(0), referenceQt(words), Map.of()));
                } catch (BadInputException e) {
                    problems.add(fileName + ", row " + (i + 1) + ": " + e.getMessage());
                }
            }
        }
        BadInputException.throwIfAny(problems);
        return records;
    }

    private static RecordQt formLine(int line, List<String> words) {
        var unmeasured = new RecordQt(line, words.get(0), null, Map.of());
        if (words.size() == 1) {
            return unmeasured;
        }
        if (words.size() != 3) {
            throw new BadInputException("a line of the entry form holds a record's name and then two times, the PQ"
                    + " junction and the T-end, or no time at all.");
        }
        var times = Map.of(Q_ONSET, time(words.get(1)), T_END, time(words.get(2)));
        if (BeatColumns.bothZero(times)) {
            return unmeasured;
        }
        BadInputException.throwIfAny(LandmarkOrder.problem(times).stream().toList());
        return new RecordQt(line, words.get(0), time(words.get(2)).minus(time(words.get(1))), times);
    }

    private static @Nullable Millis referenceQt(List<String> words) {
        var qt = words.size() == 1 ? Millis.ZERO : time(words.get(1));
        return qt.equals(Millis.ZERO) ? null : qt;
    }

    private static Millis time(String word) {
        if (!NUMBER.matcher(word).matches() || word.startsWith("-")) {
            throw new BadInputException(
                    '"' + word.substring(0, Math.min(word.length(), 40)) + "\" is not a time in ms.");
        }
        return Millis.of(new BigDecimal(word));
    }
}
