package org.fiducia.core.formats.csv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.channel.Volts;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Heading;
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
    private static final Set<String> OF_OTHER_TABLES =
            Set.of("record", "recordid", "referee", "reader", "beat", "qonset", "tend", "qt", "landmark");
    private static final int ROWS_THAT_SHOW_A_COUNT = 100;
    private static final Pattern ECG = Pattern.compile("(e[ck]g|lead|ch|channel|signal)\\d+|e[ck]g");
    private static final Pattern CHOSEN_TIME = Pattern.compile("time_?(s|ms|us|min|)");
    private static final Pattern SECONDS = Pattern.compile("s|sec|seconds");
    private static final Pattern MILLISECONDS = Pattern.compile("ms|milliseconds");

    static SignalColumns of(Table table) {
        var time = table.heading(TIME).map(SignalColumns::withUnitFromName);
        boolean headless =
                table.headings().stream().allMatch(heading -> heading.text().isEmpty());
        var candidates = table.headings().stream()
                .filter(heading ->
                        time.isEmpty() || heading.index() != time.get().index())
                .filter(heading ->
                        headless ? holdsNumbers(table, heading) && !onlyRises(table, heading) : !isCounter(heading))
                .map(SignalColumns::withLeadVRestored)
                .toList();
        boolean someAreNamed = candidates.stream().anyMatch(SignalColumns::namesALead);
        boolean someHaveUnits = candidates.stream().anyMatch(SignalColumns::isInVolts);
        var leads = new ArrayList<Heading>();
        var leftOut = new ArrayList<Heading>();
        for (var heading : candidates) {
            boolean couldBeLead =
                    heading.unit().isEmpty() && !someHaveUnits && (!someAreNamed || !holdsText(table, heading));
            (namesALead(heading) || couldBeLead ? leads : leftOut).add(heading);
        }
        return new SignalColumns(time, leads, leftOut);
    }

    /** Whether the headings alone show that this is a signal, and not marks or some other table. */
    boolean areThoseOfASignal() {
        boolean timed = time.filter(heading -> !heading.unit().isEmpty()).isPresent();
        return !belongToAnotherTable()
                && !leads.isEmpty()
                && (timed || leads.stream().anyMatch(SignalColumns::namesALead));
    }

    boolean holdOnlyNumbers(Table table) {
        return !belongToAnotherTable()
                && !leads.isEmpty()
                && leads.stream().allMatch(lead -> table.rows().stream().anyMatch(row -> row.isNumber(lead)));
    }

    boolean couldBeASignal(Table table) {
        return areThoseOfASignal() || (holdOnlyNumbers(table) && table.rows().size() >= ROWS_THAT_SHOW_A_COUNT);
    }

    /** Times in seconds beside bare lead names are Fiducia's own signal table, which is in mV. */
    boolean haveOwnLayout() {
        return time.filter(heading ->
                                heading.unit().equals("s") && !heading.label().isEmpty())
                        .isPresent()
                && leads.stream().allMatch(lead -> lead.unit().isEmpty());
    }

    /** For each column, by its name: {@code time} with any unit, a lead, or nothing. */
    Map<String, String> contents(Table table) {
        var contents = new LinkedHashMap<String, String>();
        table.headings().forEach(heading -> contents.put(name(heading), ""));
        leads.forEach(lead ->
                contents.put(name(lead), lead.label().isEmpty() ? name(lead) : LeadNames.standard(lead.label())));
        time.ifPresent(
                heading -> contents.put(name(heading), heading.unit().isEmpty() ? "time" : "time_" + heading.unit()));
        return contents;
    }

    /** With what a person says of some columns, in the terms of {@link #contents}. */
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

    private static String name(Heading heading) {
        return heading.text().isEmpty() ? "Column " + (heading.index() + 1) : heading.text();
    }

    private boolean belongToAnotherTable() {
        return Stream.concat(leads.stream(), leftOut.stream()).map(Heading::key).anyMatch(OF_OTHER_TABLES::contains);
    }

    private static boolean namesALead(Heading heading) {
        return isInVolts(heading)
                || LeadNames.isKnown(heading.label())
                || ECG.matcher(heading.key()).matches();
    }

    private static boolean isInVolts(Heading heading) {
        return Volts.millivoltsPer(heading.unit()).isPresent();
    }

    private static boolean isCounter(Heading heading) {
        return heading.key().isEmpty() || COUNTERS.contains(heading.key());
    }

    private static boolean holdsNumbers(Table table, Heading heading) {
        return table.rows().stream().anyMatch(row -> !row.isMissing(heading));
    }

    /** A first column with no heading that never falls is a time or a count: no ECG does that for so long. */
    private static boolean onlyRises(Table table, Heading heading) {
        var values = table.rows().stream()
                .flatMap(row -> row.number(heading).stream())
                .toList();
        return heading.index() == 0
                && values.size() >= ROWS_THAT_SHOW_A_COUNT
                && IntStream.range(1, values.size()).allMatch(i -> values.get(i).compareTo(values.get(i - 1)) > 0);
    }

    private static boolean holdsText(Table table, Heading heading) {
        return holdsNumbers(table, heading) && table.rows().stream().noneMatch(row -> row.isNumber(heading));
    }

    private static Heading withUnitFromName(Heading time) {
        var unit = SECONDS.matcher(time.key()).matches()
                ? "s"
                : MILLISECONDS.matcher(time.key()).matches() ? "ms" : time.unit();
        return new Heading(time.index(), time.text(), time.label(), unit);
    }

    /** In {@code Lead V} the V is a chest lead, not volts. */
    private static Heading withLeadVRestored(Heading heading) {
        return heading.text().matches("(?i)(lead|ecg)[ _-]v")
                ? new Heading(heading.index(), heading.text(), heading.text(), "")
                : heading;
    }
}
