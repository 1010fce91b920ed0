package org.fiducia.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** As {@link Prerequisite#notInTheQuickRun}, for a class whose clean-up cannot run without its set-up. */
@Retention(RetentionPolicy.RUNTIME)
@DisabledIfSystemProperty(named = "fiducia.quick", matches = "true")
public @interface NotInTheQuickRun {}
