package org.fiducia.core.formats.fields;

import org.fiducia.core.delphi.Protocol;

/** Writes the protocol as JSON, with the same keys in the settings file, a release and a summary. */
public final class ProtocolJson {
    private ProtocolJson() {}

    public static JsonObject addTo(JsonObject object, Protocol protocol) {
        var tolerances = new JsonObject();
        protocol.tolerances()
                .forEach((landmark, tolerance) -> tolerances.and(
                        landmark.key(), JsonObject.of("d1_ms", tolerance.d1()).and("d2_ms", tolerance.d2())));
        return object.and("rounds", protocol.rounds())
                .and("quorum", protocol.quorum())
                .and("centre", protocol.centre())
                .and("last_outliers", protocol.lastOutliers())
                .and("tolerances", tolerances);
    }
}
