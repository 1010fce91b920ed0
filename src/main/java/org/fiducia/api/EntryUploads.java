package org.fiducia.api;

import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.table.TableLimits;
import org.fiducia.platform.benchmarks.Board;
import org.fiducia.platform.recordings.UploadFolder;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.WebUtils;

/** What is sent for a benchmark: a request's body, or the files of a form. */
final class EntryUploads {
    private static final String BODY_NAME = "entry";
    private static final byte[] ZIP_START = {'P', 'K', 3, 4};

    private EntryUploads() {}

    /** The pages that a digitizer read. They are the clean ones unless {@code ?pages=} says otherwise. */
    static Board pages(HttpServletRequest request) {
        return RequestFiles.choice(request, "pages", EnumSet.complementOf(EnumSet.of(Board.MARKS)))
                .orElse(Board.CLEAN);
    }

    static void receive(HttpServletRequest request, UploadFolder folder) throws IOException {
        if (WebUtils.getNativeRequest(request, MultipartRequest.class) == null) {
            receiveBody(request, folder);
        } else {
            RequestFiles.receive(request, BODY_NAME, folder);
        }
    }

    /** A body that is not a zip is taken as a table. One beyond the size limit is refused without being read. */
    private static void receiveBody(HttpServletRequest request, UploadFolder folder) throws IOException {
        var body = new BufferedInputStream(request.getInputStream());
        body.mark(ZIP_START.length);
        boolean zip = Arrays.equals(body.readNBytes(ZIP_START.length), ZIP_START);
        body.reset();
        long maxBytes = zip ? UploadFolder.MAX_FILE_BYTES : TableLimits.MOST_BYTES;
        if (request.getContentLengthLong() > maxBytes) {
            throw new BadInputException(
                    BODY_NAME + ": a " + (zip ? "zip" : "table") + " can have at most " + (maxBytes >> 20) + " MB.");
        }
        folder.add(BODY_NAME, zip ? body : new ByteArrayInputStream(body.readNBytes(TableLimits.MOST_BYTES + 1)));
    }
}
