package org.fiducia.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.publishing.PublicFile;
import org.fiducia.platform.publishing.PublicSite;
import org.fiducia.platform.publishing.PublishedReleases;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The pages and files of published releases, which need no login. */
@RestController
@RequestMapping(Routes.PUBLIC)
class PublicController {
    private static final String RETRY_AFTER_S = "60";

    private final PublishedReleases published;
    private final PublicRateLimit limit;

    PublicController(PublishedReleases published, PublicRateLimit limit) {
        this.published = published;
        this.limit = limit;
    }

    /** The page's links are relative, so its address must end in a slash. */
    @GetMapping("/releases/{id}")
    void withoutSlash(@PathVariable long id, HttpServletResponse response) throws IOException {
        response.sendRedirect(Routes.PUBLIC + "/releases/" + id + "/");
    }

    @GetMapping("/releases/{id}/")
    void page(@PathVariable long id, HttpServletRequest request, HttpServletResponse response) throws IOException {
        file(id, PublicSite.PAGE, request, response);
    }

    @GetMapping("/releases/{id}/{file}")
    void file(
            @PathVariable long id, @PathVariable String file, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (!limit.admits(request.getRemoteAddr(), file.endsWith(".zip") ? PublicRateLimit.REQUESTS_FOR_A_ZIP : 1)) {
            refuse(
                    response,
                    HttpStatus.TOO_MANY_REQUESTS,
                    "There are too many requests. Please try again in a minute.");
            return;
        }
        try {
            send(published.site(id).file(file), response);
        } catch (Refusal refusal) {
            if (response.isCommitted()) {
                throw refusal;
            }
            refuse(response, HttpStatus.NOT_FOUND, "Nothing is published at this address.");
        }
    }

    private void send(PublicFile file, HttpServletResponse response) throws IOException {
        if (!file.isZip()) {
            var type = MediaTypeFactory.getMediaType(file.name())
                    .filter(known -> known.getType().equals("text"))
                    .orElse(MediaType.TEXT_PLAIN);
            response.setContentType(new MediaType(type, UTF_8).toString());
            file.content().writeTo(response.getOutputStream());
        } else if (limit.beginZip()) {
            try {
                file.content().writeTo(Downloads.zip(file.name(), response));
            } finally {
                limit.endZip();
            }
        } else {
            refuse(
                    response,
                    HttpStatus.TOO_MANY_REQUESTS,
                    "Other downloads are being made. Please try again in a minute.");
        }
    }

    /** In plain text, since a person's browser shows it. */
    private static void refuse(HttpServletResponse response, HttpStatus status, String sentence) throws IOException {
        response.setStatus(status.value());
        if (status == HttpStatus.TOO_MANY_REQUESTS) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_AFTER_S);
        }
        response.setContentType(new MediaType(MediaType.TEXT_PLAIN, UTF_8).toString());
        response.getOutputStream().write((sentence + "\n").getBytes(UTF_8));
    }
}
