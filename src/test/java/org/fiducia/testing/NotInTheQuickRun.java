package org.fiducia.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** As {@link Prerequisite#notInTheQuickRun}, for a whole class: a slow one, or one whose clean-up needs its set-up. */
@Retention(RetentionPolicy.RUNTIME)
@DisabledIfSystemProperty(named = "fiducia.quick", matches = "true")
public @interface NotInTheQuickRun {}
