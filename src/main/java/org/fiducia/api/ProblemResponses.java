package org.fiducia.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.tomcat.util.http.fileupload.FileUploadException;
import org.apache.tomcat.util.http.fileupload.MultipartStream;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.Outages;
import org.fiducia.platform.work.PartlyStored;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Every failure as an RFC 9457 problem document. */
@RestControllerAdvice
class ProblemResponses extends ResponseEntityExceptionHandler {
    private static final int MAX_PROBLEMS_LISTED = 1_000;
    private static final String RETRY_WHEN_BUSY_S = "60";

    /** For filters, which run before any route. */
    static void send(HttpServletResponse response, ObjectMapper json, HttpStatus status, String sentence)
            throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        json.writeValue(response.getOutputStream(), ProblemDetail.forStatusAndDetail(status, sentence));
    }

    @ExceptionHandler
    ProblemDetail badInput(BadInputException refused) {
        var problem = ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, refused.getMessage());
        problem.setProperty(
                "problems",
                refused.problems().stream().limit(MAX_PROBLEMS_LISTED).toList());
        return problem;
    }

    @ExceptionHandler
    ProblemDetail refused(Refusal refusal, HttpServletResponse response) {
        if (refusal.kind() == Refusal.Kind.BUSY) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_WHEN_BUSY_S);
        }
        var status = switch (refusal.kind()) {
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case FORBIDDEN -> HttpStatus.FORBIDDEN;
            case CONFLICT -> HttpStatus.CONFLICT;
            case BUSY -> HttpStatus.SERVICE_UNAVAILABLE;
        };
        return ProblemDetail.forStatusAndDetail(status, refusal.getMessage());
    }

    @ExceptionHandler
    ProblemDetail partlyStored(PartlyStored partly, HttpServletResponse response) {
        var problem = partly.failure() instanceof Refusal refusal
                ? refused(refusal, response)
                : failed(partly.failure(), response);
        problem.setDetail(problem.getDetail() + " " + partly.getMessage());
        return problem;
    }

    @ExceptionHandler
    ProblemDetail badForm(MultipartException failure, HttpServletResponse response) {
        // A full disk throws the same exception, and is not the sender's fault.
        boolean sendersFault = failure.getMostSpecificCause() instanceof FileUploadException
                || failure.contains(MultipartStream.MalformedStreamException.class);
        return sendersFault
                ? badInput(new BadInputException("The form is cut off, or is not multipart/form-data."))
                : failed(failure, response);
    }

    /** The cause goes to the log alone: it could quote a row that the caller may not see. */
    @ExceptionHandler
    ProblemDetail failed(RuntimeException failure, HttpServletResponse response) {
        if (Outages.isOutage(failure)) {
            response.setHeader(HttpHeaders.RETRY_AFTER, OutageFilter.RETRY_AFTER_S);
            return ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, Outages.MESSAGE);
        }
        logger.error("A request failed", failure);
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.INTERNAL_SERVER_ERROR,
                "The server could not do this. Try again; if it goes on failing, its log has the cause.");
    }

    @Override
    protected ResponseEntity<Object> handleMaxUploadSizeExceededException(
            MaxUploadSizeExceededException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return ResponseEntity.status(status)
                .body(ProblemDetail.forStatusAndDetail(
                        status, "A form can have at most 2,000 MB and 2,000 files. Send more files as a zip."));
    }

    @Override
    protected ResponseEntity<Object> handleHttpMessageNotReadable(
            HttpMessageNotReadableException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return ResponseEntity.status(status)
                .body(ProblemDetail.forStatusAndDetail(
                        status, "The body must be one JSON object of at most 1 MB, with no field twice."));
    }
}
