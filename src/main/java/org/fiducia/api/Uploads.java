package org.fiducia.api;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.table.TableLimits;
import org.fiducia.platform.NamedFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.UriComponentsBuilder;
import org.springframework.web.util.WebUtils;

/** A file that is sent as a request's body, or as the one file of a form. */
final class Uploads {
    private Uploads() {}

    static NamedFile table(HttpServletRequest request, String fallbackName) throws IOException {
        return file(request, fallbackName, "table", TableLimits.MOST_BYTES);
    }

    /** It may be one byte too long, which is enough for its reader to refuse it. */
    static NamedFile file(HttpServletRequest request, String fallbackName, String kind, int mostBytes)
            throws IOException {
        var form = WebUtils.getNativeRequest(request, MultipartRequest.class);
        if (form == null) {
            return read(fallbackName, request.getContentLengthLong(), request.getInputStream(), kind, mostBytes);
        }
        var files =
                form.getMultiFileMap().values().stream().flatMap(List::stream).toList();
        if (files.size() != 1) {
            throw new BadInputException("The form must hold one file, not " + files.size() + ".");
        }
        var file = files.get(0);
        var name = Objects.requireNonNullElse(file.getOriginalFilename(), "");
        try (var content = file.getInputStream()) {
            return read(name.isBlank() ? fallbackName : name, file.getSize(), content, kind, mostBytes);
        }
    }

    /** Hands on each file unread, for those that are too large to hold. */
    static <T> List<T> streamed(
            HttpServletRequest request, String fallbackName, BiFunction<String, InputStream, List<T>> reader)
            throws IOException {
        var form = WebUtils.getNativeRequest(request, MultipartRequest.class);
        if (form == null) {
            return reader.apply(fallbackName, request.getInputStream());
        }
        var results = new ArrayList<T>();
        for (var file :
                form.getMultiFileMap().values().stream().flatMap(List::stream).toList()) {
            var name = Objects.requireNonNullElse(file.getOriginalFilename(), "");
            try (var content = file.getInputStream()) {
                results.addAll(reader.apply(name.isBlank() ? fallbackName : name, content));
            }
        }
        return results;
    }

    /** From the address alone: asking the request would consume a body that calls itself a form, as curl's does. */
    static String queryParameter(HttpServletRequest request, String name) {
        var value = UriComponentsBuilder.newInstance()
                .query(request.getQueryString())
                .build()
                .getQueryParams()
                .getFirst(name);
        try {
            return value == null ? "" : URLDecoder.decode(value, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("The parameter " + name + " is not properly percent-encoded.", e);
        }
    }

    private static NamedFile read(String name, long announcedBytes, InputStream content, String kind, int mostBytes)
            throws IOException {
        if (announcedBytes > mostBytes) {
            throw new BadInputException(name + ": a " + kind + " can have at most " + (mostBytes >> 20) + " MB.");
        }
        return new NamedFile(name, content.readNBytes(mostBytes + 1));
    }
}
