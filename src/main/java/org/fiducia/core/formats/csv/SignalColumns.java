package org.fiducia.core.formats.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.channel.VoltageUnitNames;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.LongTable;
import org.fiducia.core.formats.table.Table;

/** Which of a table's columns is the time, which are leads, and which are neither. */
record SignalColumns(Optional<Heading> time, List<Heading> leads, List<Heading> leftOut) {
    private static final Column TIME = Column.named(
            "time_s",
            "elapsed time",
            "t",
            "timestamp",
            "seconds",
            "sec",
            "s",
            "milliseconds",
            "ms",
            "zeit",
            "temps",
            "tiempo",
            "tempo",
            "time and date",
            "datetime");

    static final List<Column> WANTED = Stream.concat(
                    Stream.of(TIME, Column.named("ecg", "ekg")),
                    LeadNames.TWELVE.stream().map(lead -> Column.named(lead, "lead " + lead, "ml" + lead)))
            .toList();

    private static final Set<String> COUNTERS = Set.of(
            "sample",
            "samples",
            "sampleno",
            "samplenumber",
            "sampleindex",
            "index",
            "idx",
            "n",
            "no",
            "row",
            "unnamed0");
    private static final Set<String> HEADINGS_OF_OTHER_TABLES =
            Set.of("record", "recordid", "referee", "reader", "beat", "qonset", "tend", "qt", "landmark");

    private static final Pattern ECG = Pattern.compile("(e[ck]g|lead|ch|channel|signal)\\d+|e[ck]g");
    private static final Pattern CHOSEN_TIME = Pattern.compile("time_?(s|ms|us|min|)");
    private static final Pattern CELL_IN_SECONDS = Pattern.compile("[-\\d.e]+ sec");
    private static final Pattern SECONDS = Pattern.compile("s|sec|seconds");
    private static final Pattern MILLISECONDS = Pattern.compile("ms|milliseconds");

    static SignalColumns of(Table table) {
        var time = table.heading(TIME).map(heading -> withUnitOfTime(heading, table));
        boolean headless = isHeadless(table);
        var candidates = table.headings().stream()
                .filter(heading ->
                        time.isEmpty() || heading.index() != time.get().index())
                .filter(heading -> headless ? holdsSamples(new ColumnPreview(table, heading)) : !isCounter(heading))
                .map(SignalColumns::withLeadVRestored)
                .toList();
        boolean someAreNamed = candidates.stream().anyMatch(SignalColumns::namesALead);
        boolean someHaveUnits = candidates.stream().anyMatch(SignalColumns::isInVolts);
        var leads = new ArrayList<Heading>();
        var leftOut = new ArrayList<Heading>();
        for (var heading : candidates) {
            var rows = new ColumnPreview(table, heading);
            boolean isLead = namesALead(heading)
                    || (heading.unit().isEmpty()
                            && !someHaveUnits
                            && !(someAreNamed && rows.hasOnlyText())
                            && !rows.isCounter());
            (isLead ? leads : leftOut).add(heading);
        }
        return new SignalColumns(time, leads, leftOut);
    }

    /** Whether the headings alone show that this is a signal, and not marks or some other table. */
    boolean isSignalTable() {
        boolean timed = time.filter(heading -> !heading.unit().isEmpty()).isPresent();
        return !belongToAnotherTable()
                && !leads.isEmpty()
                && (timed || leads.stream().anyMatch(SignalColumns::namesALead));
    }

    boolean holdOnlyNumbers(Table table) {
        return !belongToAnotherTable()
                && !leads.isEmpty()
                && leads.stream().allMatch(lead -> new ColumnPreview(table, lead).hasNumber());
    }

    boolean couldBeASignal(Table table) {
        return isSignalTable() || (holdOnlyNumbers(table) && table.rows().size() >= ColumnPreview.MIN_COUNTER_ROWS);
    }

    /** Whether this is Fiducia's own signal table, in mV: times in seconds, and lead names without units. */
    boolean isFiduciaLayout() {
        return time.filter(heading ->
                                heading.unit().equals("s") && !heading.label().isEmpty())
                        .isPresent()
                && leads.stream().allMatch(lead -> lead.unit().isEmpty());
    }

    /** Each column's content by its name: {@code time} with any unit, a lead, or an empty text. */
    Map<String, String> contents(Table table) {
        var contents = new LinkedHashMap<String, String>();
        table.headings().forEach(heading -> contents.put(name(heading), ""));
        leads.forEach(lead ->
                contents.put(name(lead), lead.label().isEmpty() ? name(lead) : LeadNames.standard(lead.label())));
        time.ifPresent(
                heading -> contents.put(name(heading), heading.unit().isEmpty() ? "time" : "time_" + heading.unit()));
        return contents;
    }

    /** Applies the contents that a person chose for some columns, in the terms of {@link #contents}. */
    SignalColumns reassigned(Table table, Map<String, String> chosen) {
        Predicate<Heading> kept = heading -> !chosen.containsKey(name(heading));
        var chosenTime = time.filter(kept);
        var chosenLeads = new ArrayList<>(leads.stream().filter(kept).toList());
        for (var heading : table.headings()) {
            var content = chosen.getOrDefault(name(heading), "");
            var asTime = CHOSEN_TIME.matcher(content);
            if (asTime.matches()) {
                chosenTime = Optional.of(new Heading(heading.index(), heading.text(), "", asTime.group(1)));
            } else if (!content.isEmpty()) {
                chosenLeads.add(new Heading(heading.index(), heading.text(), content, heading.unit()));
            }
        }
        chosenLeads.sort(Comparator.comparingInt(Heading::index));
        return new SignalColumns(
                chosenTime, chosenLeads, leftOut.stream().filter(kept).toList());
    }

    /**
     * Adds the leads that begin late. Without headings, only a pass over the whole table distinguishes them from empty
     * columns.
     */
    SignalColumns withLateLeads(LongTable table, Map<String, String> chosen) throws IOException {
        var head = table.head();
        var empty = head.headings().stream()
                .filter(heading -> !chosen.containsKey(name(heading)) && new ColumnPreview(head, heading).isEmpty())
                .toList();
        if (!isHeadless(head) || empty.isEmpty()) {
            return this;
        }
        var all = new TreeSet<>(Comparator.comparingInt(Heading::index));
        all.addAll(leads);
        table.forEachRow(row -> empty.stream().filter(row::isNumber).forEach(all::add));
        return new SignalColumns(time, List.copyOf(all), leftOut);
    }

    /** R names a matrix's columns V1, V2 and so on. No ECG has a V10. */
    boolean areNumberedByR() {
        return leads.size() >= 10
                && IntStream.range(0, leads.size())
                        .allMatch(i -> leads.get(i).label().equals("V" + (i + 1)));
    }

    private static boolean isHeadless(Table table) {
        return table.headings().stream().allMatch(heading -> heading.text().isEmpty());
    }

    private static String name(Heading heading) {
        return heading.text().isEmpty() ? "Column " + (heading.index() + 1) : heading.text();
    }

    private boolean belongToAnotherTable() {
        return Stream.concat(leads.stream(), leftOut.stream())
                .map(Heading::key)
                .anyMatch(HEADINGS_OF_OTHER_TABLES::contains);
    }

    private static boolean namesALead(Heading heading) {
        return isInVolts(heading)
                || LeadNames.isKnown(heading.label())
                || ECG.matcher(heading.key()).matches();
    }

    private static boolean isInVolts(Heading heading) {
        return VoltageUnitNames.millivoltsPer(heading.unit()).isPresent();
    }

    private static boolean isCounter(Heading heading) {
        return heading.key().isEmpty() || COUNTERS.contains(heading.key());
    }

    private static boolean holdsSamples(ColumnPreview rows) {
        return !rows.isEmpty() && !rows.isCounter();
    }

    /** The heading may be nothing but the unit, and MATLAB writes it in each cell. */
    private static Heading withUnitOfTime(Heading time, Table table) {
        boolean seconds = SECONDS.matcher(time.key()).matches()
                || table.rows().stream()
                        .limit(1)
                        .anyMatch(row -> CELL_IN_SECONDS.matcher(row.text(time)).matches());
        var unit = seconds ? "s" : MILLISECONDS.matcher(time.key()).matches() ? "ms" : time.unit();
        return new Heading(time.index(), time.text(), time.label(), unit);
    }

    /** In {@code Lead V} the V is a chest lead, not volts. */
    private static Heading withLeadVRestored(Heading heading) {
        return heading.text().matches("(?i)(lead|ecg)[ _-]v")
                ? new Heading(heading.index(), heading.text(), heading.text(), "")
                : heading;
    }
}
