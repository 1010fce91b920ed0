package org.fiducia.api;

import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.fiducia.core.BadInputException;
import org.fiducia.core.Keyed;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.VoltageUnit;
import org.fiducia.core.formats.table.TableLimits;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.recordings.UploadFolder;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.UriComponentsBuilder;
import org.springframework.web.util.WebUtils;

/** What is sent as a request's body, or as the files of a form. */
final class RequestFiles {
    private RequestFiles() {}

    static NamedFile table(HttpServletRequest request, String fallbackName) throws IOException {
        return file(request, fallbackName, "table", TableLimits.MOST_BYTES);
    }

    /** Reads one file. It may be one byte too long, which is enough for its reader to refuse it. */
    static NamedFile file(HttpServletRequest request, String fallbackName, String kind, int maxBytes)
            throws IOException {
        var form = WebUtils.getNativeRequest(request, MultipartRequest.class);
        if (form == null) {
            return read(fallbackName, request.getContentLengthLong(), request.getInputStream(), kind, maxBytes);
        }
        var files = filesOf(form);
        if (files.size() != 1) {
            throw new BadInputException("The form must hold one file, not " + files.size() + ".");
        }
        var file = files.get(0);

        try (var content = file.getInputStream()) {
            return read(nameOf(file, fallbackName), file.getSize(), content, kind, maxBytes);
        }
    }

    /** Passes each file to the reader as a stream, for files that are too large to hold in memory. */
    static <T> List<T> streamed(
            HttpServletRequest request, String fallbackName, BiFunction<String, InputStream, List<T>> reader)
            throws IOException {
        var form = WebUtils.getNativeRequest(request, MultipartRequest.class);
        if (form == null) {
            return reader.apply(fallbackName, request.getInputStream());
        }
        var results = new ArrayList<T>();
        for (var file : filesOf(form)) {

            try (var content = file.getInputStream()) {
                results.addAll(reader.apply(nameOf(file, fallbackName), content));
            }
        }
        return results;
    }

    /** Puts the body, or each file of a form, in the folder. */
    static void receive(HttpServletRequest request, String fallbackName, UploadFolder folder) throws IOException {
        streamed(request, fallbackName, (name, content) -> {
            try {
                folder.add(name, content);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return List.of();
        });
    }

    /** The rate and the unit of signal tables that state none. */
    static SignalOptions scale(HttpServletRequest request, String rateParameter) {
        var rate = queryParameter(request, rateParameter);
        var unit = queryParameter(request, "unit");
        if (!rate.matches("([1-9]\\d{0,6}(\\.\\d{1,9})?)?")) {
            throw new BadInputException("The parameter " + rateParameter + " must be a number of samples a second.");
        }
        var options = rate.isEmpty() ? SignalOptions.NONE : SignalOptions.NONE.withRateHz(Double.parseDouble(rate));
        return unit.isEmpty()
                ? options
                : options.withUnit(VoltageUnit.of(unit)
                        .orElseThrow(() -> new BadInputException("The parameter unit must be V, mV or uV.")));
    }

    /**
     * Reads the query string itself, because the request's own method would consume a body that curl labels as a
     * form.
     */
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

    /** The one of the choices that a query parameter names; empty if it is not given. */
    static <E extends Keyed> Optional<E> choice(HttpServletRequest request, String name, Collection<E> choices) {
        return Optional.of(queryParameter(request, name))
                .filter(key -> !key.isEmpty())
                .map(key -> choices.stream()
                        .filter(choice -> choice.key().equalsIgnoreCase(key))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException("The parameter " + name + " must be one of "
                                + choices.stream().map(Keyed::key).collect(joining(", ")) + ".")));
    }

    private static List<MultipartFile> filesOf(MultipartRequest form) {
        var files =
                form.getMultiFileMap().values().stream().flatMap(List::stream).toList();
        if (files.isEmpty()) {
            throw new BadInputException("The form holds no file.");
        }
        return files;
    }

    private static String nameOf(MultipartFile file, String fallbackName) {
        var name = Objects.requireNonNullElse(file.getOriginalFilename(), "");
        return name.isBlank() ? fallbackName : name;
    }

    private static NamedFile read(String name, long announcedBytes, InputStream content, String kind, int maxBytes)
            throws IOException {
        if (announcedBytes > maxBytes) {
            throw new BadInputException(name + ": a " + kind + " can have at most " + (maxBytes >> 20) + " MB.");
        }
        return new NamedFile(name, content.readNBytes(maxBytes + 1));
    }
}
