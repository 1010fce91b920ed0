package org.fiducia.core.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.util.TempFile;
import org.fiducia.core.report.rendering.WorkbookOutput;
import org.junit.jupiter.api.Test;

class PrivateTempFilesTest {
    @Test
    void aWorkbookDoesNotUseASharedTemporaryFolder() throws IOException {
        new WorkbookOutput("Title", null, List.of()).close();

        var scratch = TempFile.createTempFile("sheet", ".xml").toPath();
        Files.delete(scratch);

        assertThat(scratch).hasParentRaw(Path.of(System.getProperty("java.io.tmpdir")));
    }
}
