package org.fiducia.core.benchmark;

import java.util.Objects;
import java.util.stream.Stream;
import org.fiducia.core.FiduciaVersion;
import org.fiducia.core.delineation.RulerVersion;
import org.fiducia.core.formats.fields.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * The versions that measured a result.
 *
 * @param ruler null if the ruler measured nothing, as in a table
 */
public record Versions(String fiducia, @Nullable String ruler) {
    /** This build's versions, for a result in which the ruler measured nothing. */
    public static final Versions WITHOUT_RULER = new Versions(FiduciaVersion.CURRENT, null);

    /** This build's versions, for a result of the ruler. */
    public static final Versions WITH_RULER = new Versions(FiduciaVersion.CURRENT, RulerVersion.CURRENT);

    /** The versions of measurements that this build has made. */
    public static Versions current(Measurements measured) {
        return measured.fromSignals() ? WITH_RULER : WITHOUT_RULER;
    }

    /** Whether a ruler measured the result, and it was not this build's. */
    public boolean hasOutdatedRuler() {
        return ruler != null && !ruler.equals(RulerVersion.CURRENT);
    }

    /** Whether the results were measured by more than one ruler. Those without a ruler do not count. */
    public static boolean mixRulers(Stream<Versions> results) {
        return results.map(Versions::ruler).filter(Objects::nonNull).distinct().count() > 1;
    }

    /** Such as "Fiducia 0.1.0, ruler 1". */
    public String label() {
        return "Fiducia " + fiducia + (ruler == null ? "" : ", ruler " + ruler);
    }

    /** The same as a sentence, for reports. */
    public String sentence() {
        return (ruler == null ? "Scored by " : "Measured by ") + label() + ".";
    }

    JsonObject addTo(JsonObject json) {
        return json.and("fiducia_version", fiducia).and("ruler_version", ruler);
    }
}
