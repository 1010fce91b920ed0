package org.fiducia.core.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RecordNamesTest {
    private final RecordNames names = new RecordNames(List.of("patient001/s0010_re", "a/1", "b/1", "sel100"));

    @Test
    void caseAndSlashesDoNotMatter() {
        assertThat(names.find("Patient001\\S0010_RE")).contains("patient001/s0010_re");
    }

    @Test
    void theLastPartIsEnoughInEitherDirection() {
        assertThat(names.find("s0010_re")).contains("patient001/s0010_re");
        assertThat(names.find("qtdb/sel100")).contains("sel100");
    }

    @Test
    void anotherFolderIsAnotherRecord() {
        assertThat(names.candidates("patient002/s0010_re")).isEmpty();
    }

    @Test
    void anAmbiguousNameIsExplained() {
        assertThat(names.find("1")).isEmpty();
        assertThat(names.whyNotFound("1")).contains("a/1 or b/1");
    }
}
