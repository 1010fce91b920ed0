package org.fiducia.platform.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.fiducia.testing.TestPlatform.service;

import org.fiducia.platform.audit.AuditEntry;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class StudiesTest {
    @Test
    void theTrailSaysWhichSettingsChangedFromWhatAndWhy() {
        var study = new TestStudy(StudySettings.DEFAULT, 0, 0);
        var studies = service(Studies.class);
        var profile = studies.get(study.actor(), study.id).profile();

        studies.update(
                study.actor(),
                study.id,
                new StudyProfile(profile.name(), "Use the tangent.", false),
                StudySettings.DEFAULT.withPseudonyms(true),
                "The sponsor asked");

        assertThat(service(StudyAudits.class).page(study.actor(), study.id, "", 0, 1))
                .extracting(AuditEntry::detail, AuditEntry::reason)
                .containsExactly(tuple(
                        "Record names: pseudonyms. (Before, Record names: as uploaded.) Instructions: Use the tangent.",
                        "The sponsor asked"));
    }
}
