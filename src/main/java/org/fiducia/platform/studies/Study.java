package org.fiducia.platform.studies;

import org.fiducia.core.delphi.Protocol;

/**
 * A study as one of its members sees it.
 *
 * @param synthetic whether its ECGs are computed, not recorded
 * @param simulated whether any of its referees is a program
 */
public record Study(
        long id,
        StudyProfile profile,
        StudySettings settings,
        boolean settingsFixed,
        boolean synthetic,
        boolean simulated,
        Role role) {
    public String name() {
        return profile.name();
    }

    public Protocol protocol() {
        return settings.protocol();
    }
}
