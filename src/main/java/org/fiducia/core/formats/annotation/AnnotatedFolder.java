package org.fiducia.core.formats.annotation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.aecg.AecgReader;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.signal.RecordFile;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.core.formats.wfdb.WfdbReader;

/**
 * Turns the annotations of a folder's recordings into a marks table, with beats matched by time. An annotator is the
 * extension of a WFDB annotation file, such as {@code q1c}, or the author of an aECG's annotations.
 */
public final class AnnotatedFolder {
    private static final List<String> HEADINGS =
            List.of("record", "beat", "lead", "referee", Landmark.Q_ONSET.column(), Landmark.T_END.column());

    private final List<String> annotators;
    private final List<List<Object>> rows = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final Set<String> found = new HashSet<>();
    private int beatsKept;
    private int beatsLeftOut;

    private AnnotatedFolder(List<String> annotators) {
        this.annotators = annotators.stream().distinct().toList();
    }

    /** Reads the annotations. The exception lists every unreadable file, and every annotator with no marks. */
    public static AnnotatedFolder read(Path fileOrFolder, List<String> annotators) {
        var folder = new AnnotatedFolder(annotators);
        for (var record : SignalFiles.find(fileOrFolder)) {
            try {
                folder.add(record);
            } catch (BadInputException refused) {
                folder.problems.addAll(refused.problems());
            }
        }
        BadInputException.throwIfAny(folder.problems);
        BadInputException.throwIfAny(folder.annotators.stream()
                .filter(annotator -> !folder.found.contains(annotator))
                .map(annotator -> fileOrFolder + ": no recording has a Q-onset or T-end by " + annotator + ".")
                .toList());
        return folder;
    }

    /** A long marks table in which each annotator is a referee. */
    public byte[] marksCsv() {
        return CsvOutput.bytes(HEADINGS, rows);
    }

    public int beatsKept() {
        return beatsKept;
    }

    /** The number of beats that were left out because only one of several annotators marked them. */
    public int beatsLeftOut() {
        return beatsLeftOut;
    }

    private void add(RecordFile record) {
        var sets = setsOf(record.path());
        var beats = new LinkedHashMap<String, List<AnnotatedBeat>>();
        var lead = Optional.<String>empty();
        for (var annotator : annotators) {
            var own = chooseSet(sets, annotator, lead);
            if (own.isPresent()) {
                found.add(annotator);
                beats.put(annotator, withQtMarks(own.get()));
                lead = lead.or(own.get()::lead);
            }
        }
        int number = 0;
        for (var beat : BeatMatching.match(beats)) {
            if (beat.byAnnotator().size() < Math.min(2, annotators.size())) {
                beatsLeftOut++;
            } else {
                number++;
                addRows(record.name(), number, lead.orElse(""), beat.byAnnotator());
            }
        }
    }

    private void addRows(String record, int number, String lead, Map<String, AnnotatedBeat> byAnnotator) {
        beatsKept++;
        byAnnotator.forEach((annotator, beat) -> rows.add(
                List.of(record, number, lead, annotator, cell(beat, Landmark.Q_ONSET), cell(beat, Landmark.T_END))));
    }

    /** A point that the annotator left out is an abstention. An empty cell would mean that the mark is still owed. */
    private static Object cell(AnnotatedBeat beat, Landmark landmark) {
        return beat.mark(landmark).<Object>map(time -> time).orElse(BeatColumns.UNMEASURABLE);
    }

    /**
     * If the annotator marked several leads, chooses the lead of the earlier annotators, or else II, or else the first.
     */
    private static Optional<AnnotationSet> chooseSet(
            List<AnnotationSet> sets, String annotator, Optional<String> lead) {
        var own = sets.stream()
                .filter(set -> set.annotator().equalsIgnoreCase(annotator)
                        && !withQtMarks(set).isEmpty())
                .toList();
        var preferred = Optional.of(lead.orElse("II"));
        return Stream.concat(own.stream().filter(set -> set.lead().equals(preferred)), own.stream())
                .findFirst();
    }

    private static List<AnnotatedBeat> withQtMarks(AnnotationSet set) {
        return set.beats().stream()
                .filter(beat -> beat.mark(Landmark.Q_ONSET).isPresent()
                        || beat.mark(Landmark.T_END).isPresent())
                .toList();
    }

    private List<AnnotationSet> setsOf(Path record) {
        if (FileFormatException.withFileName(record, () -> AecgReader.isAecg(record))) {
            return AnnotationFiles.readAecg(record);
        }
        var sets = new ArrayList<AnnotationSet>();
        var stem = String.valueOf(record.getFileName()).replaceFirst("\\.[^.]*$", "");
        for (var annotator : annotators) {
            if (annotator.matches("\\w+") && Files.isRegularFile(record.resolveSibling(stem + "." + annotator))) {
                var names = FileFormatException.withFileName(record, () -> WfdbReader.signalNames(record));
                AnnotationFiles.readWfdbBySignal(record.resolveSibling(stem + "." + annotator))
                        .forEach((signal, beats) ->
                                sets.add(new AnnotationSet(annotator, leadOf(annotator, signal, names), beats)));
            }
        }
        return sets;
    }

    /** LUDB names each annotation file after its lead, and leaves the signal's number at 0. */
    private static Optional<String> leadOf(String annotator, int signal, List<String> signalNames) {
        var leads = signalNames.stream().map(LeadNames::standard).toList();
        var named = LeadNames.standard(annotator);
        return signal == 0 && LeadNames.isKnown(annotator) && leads.contains(named)
                ? Optional.of(named)
                : leads.stream().skip(signal).findFirst();
    }
}
