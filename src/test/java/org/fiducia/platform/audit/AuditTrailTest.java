package org.fiducia.platform.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.testing.TestPlatform.service;

import java.util.List;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.studies.StudyAudits;
import org.fiducia.testing.Tampering;
import org.fiducia.testing.TestStudy;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;

class AuditTrailTest {
    private final StudyAudits audits = service(StudyAudits.class);
    private final TestStudy study = TestStudy.opened(1, 2).mark(0, 0, 2);

    private List<AuditEntry> entries(String text) {
        return audits.page(study.actor(), study.id, text, 0, 100);
    }

    @Test
    void itTellsWhoDidWhatAndWhy() {
        study.close();
        study.release();
        service(Beats.class).exclude(study.actor(), study.id, study.beats.get(0).id(), "paced");

        assertThat(entries(""))
                .extracting(entry -> entry.link().action())
                .containsExactly(
                        "Excluded a beat",
                        "Signed off a release",
                        "Closed a round",
                        "Marked a beat",
                        "Marked a beat",
                        "Opened a round",
                        "Added a member",
                        "Added a member",
                        "Picked beats",
                        "Added a recording",
                        "Made the study");
        assertThat(entries("PACED"))
                .singleElement()
                .satisfies(entry -> assertThat(entry.actor())
                        .contains(study.coordinator.account().username()));
        assertThat(entries("Q-onset " + Millis.of(study.qOnsetMs(0) + 2)))
                .singleElement()
                .satisfies(entry -> assertThat(entry.actor()).startsWith("Referee 2"));
        assertThat(audits.alterations(study.actor(), study.id)).isEmpty();
        assertThat(audits.export(study.actor(), study.id).text().lines()).hasSize(12);
    }

    @Test
    void anAlteredOrRemovedEntryIsNamed() {
        var own = " where study_id = " + study.id + " and number = ";
        assertThatThrownBy(() -> service(DSLContext.class).execute("delete from audit_entry" + own + 2))
                .hasMessageContaining("append-only");

        Tampering.execute(
                "update audit_entry set detail = 'other'" + own + 2,
                "update audit_entry set made_at = now()" + own + 4,
                "delete from audit_entry" + own + 6);

        assertThat(audits.alterations(study.actor(), study.id))
                .satisfiesExactly(
                        detail -> assertThat(detail).startsWith("Audit entry 2 (Added a recording)"),
                        time -> assertThat(time).startsWith("Audit entry 4 (Added a member) does not match"),
                        gap -> assertThat(gap).contains("from entry 5 to 7"));
    }

    @Test
    void theHashIsWhatTheDocumentedFormulaGives() {
        var first = entries("Made the study").get(0).link();

        assertThat(first.hash())
                .isEqualTo(Sha256.of("0:1:1" + first.time().toString().length() + ":" + first.time()
                        + "14:Made the study64:" + first.contentHash()));
    }
}
