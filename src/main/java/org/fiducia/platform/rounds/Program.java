package org.fiducia.platform.rounds;

import java.util.Map;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;

/** An algorithm's marks on a study's beats, under the names that its releases use. */
public record Program(String name, Map<BeatId, Map<Landmark, Millis>> marks) {}
