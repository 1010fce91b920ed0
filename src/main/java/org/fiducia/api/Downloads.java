package org.fiducia.api;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.StreamedZip;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.http.ResponseEntity;

/** Builds the responses that send files. */
final class Downloads {
    private Downloads() {}

    static ResponseEntity<byte[]> of(NamedFile file) {
        var type = MediaTypeFactory.getMediaType(file.name()).orElse(MediaType.APPLICATION_OCTET_STREAM);
        return ResponseEntity.ok()
                .contentType(type.getType().equals("text") ? new MediaType(type, StandardCharsets.UTF_8) : type)
                .header(HttpHeaders.CONTENT_DISPOSITION, attachment(file.name()))
                .body(file.content());
    }

    static ResponseEntity<byte[]> json(ResponseEntity.BodyBuilder response, String json) {
        return response.contentType(MediaType.APPLICATION_JSON).body(json.getBytes(StandardCharsets.UTF_8));
    }

    static void send(StreamedZip zip, String name, HttpServletResponse response) throws IOException {
        zip.writeTo(zip(name, response));
    }

    /** Sets the headers, and gives the stream that the zip is to be written to. */
    static OutputStream zip(String name, HttpServletResponse response) throws IOException {
        response.setContentType("application/zip");
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, attachment(name));
        return response.getOutputStream();
    }

    private static String attachment(String name) {
        return ContentDisposition.attachment().filename(name).build().toString();
    }
}
