package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.text.LeadLabels;
import org.fiducia.core.paper.text.PageText;

/** Finds a page's rows and columns from where its labels stand. */
final class LabelledLayout {
    /** The labels of one column begin within this distance of each other, though they differ in length. */
    private static final double SAME_COLUMN_MM = 3;

    /** One second at 25 mm/s. No column is narrower. */
    private static final double MIN_COLUMN_MM = 25;

    /** A label begins at most this far before its lead. */
    private static final double MAX_BEFORE_COLUMN_MM = 14;

    /** It begins at most this far after the lead's start. */
    private static final double MAX_INTO_COLUMN_MM = 13;

    /** Width over height. A narrower phrase is a part of a QRS, which also stands at one place in every row. */
    private static final double MIN_ASPECT_RATIO = 0.8;

    /** Capitals of one type differ in height by less than this. */
    private static final double SAME_HEIGHT_FRACTION = 0.12;

    /** More would not fit a page. */
    private static final int MAX_COLUMNS = 6;

    private static final int CHEST_LEADS = 6;

    private record Label(int row, PixelBox box) {}

    private final PageStructure structure;
    private final PageText text;

    /** Each is the phrases of several rows that stand above one another, right of the first column. */
    private final List<List<Label>> groups = new ArrayList<>();

    LabelledLayout(PageStructure structure, PageText text) {
        this.structure = structure;
        this.text = text;
        var rows = structure.rows();
        var ink = structure.ink();
        var labels = IntStream.range(0, rows.rows().size())
                .boxed()
                .flatMap(row -> LeadLabels.inRow(text, rows.rows().get(row).baseline(), rows.spacing()).stream()
                        .map(box -> new Label(row, box)))
                .filter(label -> label.box.width() > MIN_ASPECT_RATIO * label.box.height())
                .filter(label -> label.box.left() > rows.start() + ink.pixels(MIN_COLUMN_MM)
                        && label.box.left() < rows.end() - ink.pixels(MIN_COLUMN_MM))
                .sorted(Comparator.comparingDouble(label -> label.box.left()))
                .toList();
        for (int first = 0; first < labels.size(); ) {
            double limit = labels.get(first).box.left() + ink.pixels(SAME_COLUMN_MM);
            var group = labels.subList(first, labels.size()).stream()
                    .takeWhile(label -> label.box.left() < limit)
                    .toList();
            boolean severalRows = group.stream().map(Label::row).distinct().count() > 1;
            if (severalRows) {
                groups.add(group);
            }
            first += severalRows ? group.size() : 1;
        }
    }

    /** Returns the layout that the labels show, if it is not the one that the signals suggested. */
    Optional<Layout> contradiction() {
        var found = structure.arrangement();
        var columns = found.columns();
        var starts = ArrayMath.tabulate(columns.count(), columns::from);
        if (structure.isConfirmedBySignals() && groups.stream().allMatch(group -> isAtAny(group, starts))) {
            return Optional.empty();
        }
        var legible = groups.stream()
                .filter(group -> !names(group).isEmpty() && (names(group).size() > 1 || isAtOneHeight(group)))
                .toList();
        if (legible.isEmpty()) {
            int rows = structure.rows().rows().size();
            if (!structure.isConfirmedBySignals()
                    && rows == CHEST_LEADS / 2
                    && firstLabels().stream()
                                    .filter(name -> name.startsWith("V"))
                                    .count()
                            > 1) {
                // A page that begins with chest leads has no limb leads, so its rows hold one column or two.
                return Optional.of(Layout.of(rows, groups.isEmpty() && columns.count() == 1 ? 1 : 2, 0, false));
            }
            return columns.count() > 1 && found.support() <= 0 && hasOnlyFirstLabels()
                    ? Optional.of(singleColumn())
                    : Optional.empty();
        }
        if (legible.stream().allMatch(group -> isAtAny(group, starts))
                && 2 * legible.size() >= columns.count()
                && lastRow(legible) < found.layout().rows()) {
            return Optional.empty();
        }
        double start = structure.rows().start();
        double width = structure.rows().end() - start;
        return IntStream.rangeClosed(2, MAX_COLUMNS)
                .filter(count -> 2 * legible.size() >= count - 1)
                .filter(count -> legible.stream()
                        .allMatch(group -> isAtAny(group, ArrayMath.tabulate(count, i -> start + width * i / count))))
                .mapToObj(count -> withColumns(count, lastRow(legible) + 1))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Layout> withColumns(int count, int labelledRows) {
        int all = structure.rows().rows().size();
        // The last row's labels may be illegible, so twelve leads are preferred to fewer.
        int ofTwelve = LeadNames.TWELVE.size() / count;
        int rows = labelledRows + 1 >= ofTwelve && labelledRows < ofTwelve && ofTwelve <= all
                ? ofTwelve
                : all <= 3 ? all : labelledRows;
        return all - rows > Layout.MOST_RHYTHM_STRIPS || rows * count > Layout.MOST_LEADS
                ? Optional.empty()
                : Optional.of(Layout.of(rows, count, all - rows, false));
    }

    private Layout singleColumn() {
        var layout = Layout.of(Math.min(structure.rows().rows().size(), Layout.MOST_LEADS), 1, 0, false);
        return layout.format() == Layout.Format.OTHER ? new Layout(Layout.Format.STRIPS, 0, false) : layout;
    }

    /** Whether most rows have a legible label at their start, and nothing like one stands at a later column. */
    private boolean hasOnlyFirstLabels() {
        var rows = structure.rows();
        var columns = structure.arrangement().columns();
        var names = firstLabels();

        return 2 * names.size() > rows.rows().size()
                && groups.stream()
                        .noneMatch(group -> isAtOneHeight(group)
                                && isAtAny(group, ArrayMath.tabulate(columns.count(), columns::from)));
    }

    private List<String> firstLabels() {
        var rows = structure.rows();
        return rows.rows().stream()
                .flatMap(row ->
                        LeadLabels.read(
                                text, LeadLabels.near(text, new Pixel(rows.start(), row.baseline()), rows.spacing()))
                                .stream())
                .distinct()
                .toList();
    }

    private int lastRow(List<List<Label>> legible) {
        // A rhythm strip can repeat its label in every column.
        return legible.stream()
                .flatMap(List::stream)
                .filter(label -> name(label).filter(name -> !name.matches("I+")).isPresent())
                .collect(Collectors.groupingBy(
                        Label::row, Collectors.mapping(label -> name(label).orElseThrow(), Collectors.toList())))
                .entrySet()
                .stream()
                .filter(row -> row.getValue().size() == 1
                        || row.getValue().stream().distinct().count() > 1)
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElse(0);
    }

    private boolean isAtAny(List<Label> group, double[] starts) {
        double left = ArrayMath.median(group, label -> label.box.left());
        var ink = structure.ink();
        return Arrays.stream(starts)
                .anyMatch(start -> left > start - ink.pixels(MAX_BEFORE_COLUMN_MM)
                        && left < start + ink.pixels(MAX_INTO_COLUMN_MM));
    }

    /** Whether the phrases have one size, as labels do and fragments of traces do not. */
    private boolean isAtOneHeight(List<Label> group) {
        double height = ArrayMath.median(group, label -> label.box.height());
        return group.stream()
                        .filter(label -> Math.abs(label.box.height() / height - 1) < SAME_HEIGHT_FRACTION)
                        .count()
                > 1;
    }

    private List<String> names(List<Label> group) {
        return group.stream()
                .flatMap(label -> name(label).stream())
                .filter(name -> !name.matches("I+"))
                .distinct()
                .toList();
    }

    private Optional<String> name(Label label) {
        return LeadLabels.read(text, List.of(label.box));
    }
}
