package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.LeadNames;

/** Completes and corrects the labels that OCR read down the columns of a page, from the usual orders of leads. */
final class LabelSequence {
    /** With fewer legible labels, what was read may be specks. */
    private static final int MIN_LABELS = 2;

    /** The labels confirm an order if two thirds of them agree with it; OCR misreads some. */
    private static final int MIN_AGREEING_TO_OTHER_RATIO = 2;

    /** One label of a lead that the order lacks may be misread. Two are not. */
    private static final int MAX_FOREIGN_LABELS = 1;

    /** Pages of fewer than twelve leads begin at I, aVR, V1 or V4. */
    private static final int LEADS_PER_GROUP = 3;

    private static final List<String> STANDARD = Stream.concat(LeadNames.TWELVE.stream(), Stream.of("V7", "V8", "V9"))
            .toList();
    private static final List<String> CABRERA =
            List.of("aVL", "I", "-aVR", "II", "aVF", "III", "V1", "V2", "V3", "V4", "V5", "V6");

    /** The leads from which the other four follow. */
    private static final List<String> INDEPENDENT = List.of("I", "II", "V1", "V2", "V3", "V4", "V5", "V6");

    private LabelSequence() {}

    /**
     * Returns a name for each label, which is empty where the labels do not show it.
     *
     * @param labels empty where a label is illegible
     */
    static List<String> complete(List<String> labels) {
        List<String> best = List.of();
        for (var order : List.of(STANDARD.subList(0, LeadNames.TWELVE.size()), CABRERA)) {
            for (int first = 0; first == 0 || first + labels.size() <= order.size(); first += LEADS_PER_GROUP) {
                var names = order.subList(first, Math.min(order.size(), first + labels.size()));
                best = agreeing(labels, names) > agreeing(labels, best) ? names : best;
            }
        }
        var expected = labels.size() == INDEPENDENT.size() && agreeing(labels, INDEPENDENT) > agreeing(labels, best)
                ? INDEPENDENT
                : best;
        var others = IntStream.range(0, expected.size())
                .filter(i -> isUsual(labels.get(i)) && !agrees(labels.get(i), expected.get(i)))
                .mapToObj(labels::get)
                .toList();
        long foreign = others.stream()
                .filter(label -> expected.stream().noneMatch(name -> agrees(label, name)))
                .count();
        long agreeing = agreeing(labels, expected);
        boolean inOrder = agreeing >= MIN_LABELS
                && agreeing >= (long) MIN_AGREEING_TO_OTHER_RATIO * others.size()
                && foreign <= MAX_FOREIGN_LABELS;
        // A 5 or a 6 is easily read as an 8 or a 9, so a single unusual name does not replace a usual one.
        boolean unusualLeads = labels.stream()
                        .filter(label -> !label.isEmpty() && !isUsual(label))
                        .count()
                >= MIN_LABELS;
        var names = new ArrayList<String>();
        for (int i = 0; i < labels.size(); i++) {
            var label = bare(labels.get(i));
            boolean ownName = !inOrder || i >= expected.size() || (unusualLeads && !label.isEmpty() && !isUsual(label));
            names.add(ownName ? label : expected.get(i));
        }
        return withGapsFilled(names.stream()
                .map(name -> Collections.frequency(names, name) > 1 ? "" : name)
                .toList());
    }

    /** Fills illegible labels whose neighbours leave exactly that many leads between them. */
    private static List<String> withGapsFilled(List<String> names) {
        var filled = new ArrayList<>(names);
        int before = -1;
        int beforeIndex = -1;
        for (int i = 0; i < names.size(); i++) {
            int index = STANDARD.indexOf(names.get(i));
            if (index >= 0 && index - beforeIndex == i - before) {
                for (int gap = before + 1; gap < i; gap++) {
                    var name = STANDARD.get(index - (i - gap));
                    filled.set(gap, names.get(gap).isEmpty() && !names.contains(name) ? name : names.get(gap));
                }
            }
            if (index >= 0) {
                before = i;
                beforeIndex = index;
            }
        }
        return filled;
    }

    private static long agreeing(List<String> labels, List<String> names) {
        return IntStream.range(0, names.size())
                .filter(i -> agrees(labels.get(i), names.get(i)))
                .count();
    }

    static boolean agrees(String label, String name) {
        return bare(label).equals(bare(name));
    }

    private static boolean isUsual(String label) {
        return LeadNames.TWELVE.contains(bare(label));
    }

    /** OCR finds a minus in any speck, so only Cabrera's order shows that aVR is inverted. */
    private static String bare(String name) {
        return name.startsWith("-") ? name.substring(1) : name;
    }
}
