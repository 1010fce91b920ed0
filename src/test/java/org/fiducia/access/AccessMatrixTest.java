package org.fiducia.access;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.testing.Api;
import org.fiducia.testing.NotInTheQuickRun;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * Holds every route, page and service method against every kind of person. Who gets in is written in {@code
 * access-matrix.txt}; anything that has no row there fails.
 */
@NotInTheQuickRun
class AccessMatrixTest {
    private static final Map<String, String> MATRIX = readMatrix();
    private static final long NO_SUCH_ID = 999_999_999;

    private static UploadFolder emptyUpload;
    private static AccessFixture fixture;
    private static AccessFixture other;

    /** A call is admitted if it succeeds, or is refused for its input or for the state of things. The refusal is empty on success. */
    private record Outcome(boolean admitted, String refusal) {}

    private record Endpoint(String verb, String pattern, List<String> prefixes) {
        /** {@code PublicationTest} holds what these give out. */
        boolean isPublic() {
            return prefixes.equals(List.of("/public"));
        }

        String name() {
            return verb + " " + pattern.replaceAll("\\{(\\w+):[^}]*}", "{$1}");
        }
    }

    @BeforeAll
    static void prepare() {
        emptyUpload = new UploadFolder();
        fixture = new AccessFixture(emptyUpload);
        other = new AccessFixture(emptyUpload);
        fixture.people.put("other coordinator", other.people.get("coordinator"));
    }

    @AfterAll
    static void deleteTheUpload() {
        emptyUpload.close();
    }

    @Test
    void eachServiceMethodAdmitsWhomItsRowNames() {
        var found = new TreeMap<String, String>();
        for (var method : serviceMethods()) {
            var who = takesActor(method)
                    ? admitted(
                            person -> call(method, fixture, person, fixture.ids).admitted())
                    : "no actor";
            found.merge(name(method), who, (one, overload) -> one.equals(overload) ? one : one + " or " + overload);
        }
        assertRows(found, row -> row.matches("\\w+\\.\\w+"));
    }

    /** The coordinator names their own study or release, and in it a beat, scan, entry or the like of the first study. */
    @Test
    void noServiceMethodTakesAnIdFromAnotherStudy() {
        var coordinator = other.people.get("coordinator");
        var checked = new ArrayList<String>();
        for (var method : serviceMethods()) {
            if (takesActor(method)) {
                checked.addAll(checkForeignIds(
                        name(method), AccessFixture.idNames(method), ids -> call(method, other, coordinator, ids)));
            }
        }
        assertThat(checked)
                .contains(
                        "Beats.exclude beatId",
                        "Scans.remove scanId",
                        "Members.add replacedRefereeId",
                        "Leaderboards.compare otherSubmissionId");
    }

    @Test
    void noRouteTakesAnIdFromAnotherStudy() {
        var coordinator = other.people.get("coordinator");
        var checked = new ArrayList<String>();
        for (var route : routes()) {
            checked.addAll(checkForeignIds(
                    route.name(), AccessFixture.idNames(route.pattern()), ids -> request(route, coordinator, ids)));
        }
        assertThat(checked)
                .contains(
                        "GET /studies/{id}/scans/{scan}/picture scanId",
                        "GET /releases/{id}/submissions/{entry} submissionId");
    }

    /** Each id after the first must be refused exactly as one that does not exist, and unlike the caller's own. */
    private static List<String> checkForeignIds(
            String callName, List<String> idNames, Function<Map<String, Long>, Outcome> call) {
        var checked = new ArrayList<String>();
        for (var idName : idNames.stream().skip(1).toList()) {
            var label = callName + " " + idName;
            var ids = new HashMap<>(other.ids);
            ids.put(idName, fixture.id(idName));
            var foreign = call.apply(ids);
            ids.put(idName, NO_SUCH_ID);
            assertThat(foreign.refusal())
                    .as(label)
                    .isNotEmpty()
                    .isEqualTo(call.apply(ids).refusal())
                    .isNotEqualTo(call.apply(other.ids).refusal());
            checked.add(label);
        }
        return checked;
    }

    @Test
    void eachRouteAdmitsWhomItsRowNamesAndNobodyWithoutALogin() {
        var found = new TreeMap<String, String>();
        var anonymous = new Api(TestPlatform.server().address(), null);
        for (var route : routes()) {
            if (route.isPublic()) {
                found.put(route.verb() + " /public" + route.pattern(), "no login");
                continue;
            }
            for (var prefix : route.prefixes()) {
                var path = (prefix + AccessFixture.path(route.pattern(), fixture.ids)).substring(1);
                assertThat(anonymous
                                .send(route.verb(), path, "application/json", "{}")
                                .status())
                        .as(path)
                        .isEqualTo(401);
            }
            found.put(
                    route.name(),
                    route.prefixes().contains("/api/v1")
                            ? admitted(person ->
                                    request(route, person, fixture.ids).admitted())
                            : "cookie only");
        }
        assertRows(found, row -> row.matches("[A-Z]+ /.*"));
    }

    /** What a page then shows is for the services to say. */
    @Test
    void eachPageNeedsALoginUnlessItsRowSaysOtherwise() {
        var found = new TreeMap<String, String>();
        annotated(Route.class)
                .forEach(page -> found.put(
                        "page /" + page.getAnnotation(Route.class).value().replaceAll("\\([^/]*\\)", ""),
                        page.isAnnotationPresent(AnonymousAllowed.class) ? "no login" : "login"));

        assertRows(found, row -> row.startsWith("page "));
    }

    private static void assertRows(Map<String, String> found, Predicate<String> ofThisKind) {
        var wrong = Stream.concat(
                        found.keySet().stream(), MATRIX.keySet().stream().filter(ofThisKind))
                .distinct()
                .sorted()
                .filter(row -> !Objects.equals(found.get(row), MATRIX.get(row)))
                .map(row -> String.format(
                        "%-52s %s   <- the matrix says: %s",
                        row, found.getOrDefault(row, "(gone)"), MATRIX.getOrDefault(row, "nothing")))
                .toList();
        wrong.forEach(System.err::println);
        assertThat(wrong).isEmpty();
    }

    private static String admitted(Predicate<Person> opens) {
        var admitted = fixture.people.entrySet().stream()
                .filter(person -> opens.test(person.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        return admitted.size() == fixture.people.size()
                ? "everyone"
                : admitted.isEmpty() ? "nobody" : String.join(", ", admitted);
    }

    private static Outcome request(Endpoint route, Person person, Map<String, Long> ids) {
        var reply = person.api()
                .send(route.verb(), AccessFixture.path(route.pattern(), ids).substring(1), "application/json", "{}");
        assertThat(reply.status()).as(route.name()).isIn(200, 202, 204, 400, 403, 404, 409);
        return new Outcome(
                reply.status() != 403 && reply.status() != 404,
                reply.status() < 400 ? "" : reply.json().get("detail").asText());
    }

    /** Whatever the call changes is rolled back. Any exception but a refusal fails the test. */
    private static Outcome call(Method method, AccessFixture values, Person person, Map<String, Long> ids) {
        var arguments = values.arguments(method, person, ids);
        return service(TransactionTemplate.class).execute(transaction -> {
            transaction.setRollbackOnly();
            try {
                method.invoke(service(method.getDeclaringClass()), arguments);
                return new Outcome(true, "");
            } catch (InvocationTargetException e) {
                if (e.getCause() instanceof Refusal refusal) {
                    return new Outcome(refusal.kind() == Refusal.Kind.CONFLICT, refusal.getMessage());
                }
                if (e.getCause() instanceof BadInputException refused) {
                    return new Outcome(true, refused.getMessage());
                }
                if (e.getCause() instanceof AccessFixture.WorkBegan) {
                    return new Outcome(true, "");
                }
                throw new AssertionError(name(method) + " crashed", e);
            } catch (IllegalAccessException e) {
                throw new AssertionError(name(method) + " cannot be reached by a page or a route", e);
            }
        });
    }

    private static List<Method> serviceMethods() {
        return annotated(Service.class).stream()
                .flatMap(type -> methods(type).stream())
                .filter(method -> Modifier.isPublic(method.getModifiers())
                        && !Modifier.isStatic(method.getModifiers())
                        && !method.isSynthetic())
                .toList();
    }

    private static boolean takesActor(Method method) {
        return method.getParameterCount() > 0 && method.getParameterTypes()[0] == Actor.class;
    }

    private static String name(Method method) {
        return method.getDeclaringClass().getSimpleName() + "." + method.getName();
    }

    private static List<Endpoint> routes() {
        var routes = new ArrayList<Endpoint>();
        for (var type : annotated(RestController.class)) {
            var prefixes = Optional.ofNullable(type.getAnnotation(RequestMapping.class))
                    .map(mapping -> List.of(mapping.value()))
                    .orElse(List.of(""));
            for (var method : methods(type)) {
                var mapping = AnnotatedElementUtils.findMergedAnnotation(method, RequestMapping.class);
                for (var pattern : mapping == null ? new String[0] : mapping.path()) {
                    routes.add(new Endpoint(mapping.method()[0].name(), pattern, prefixes));
                }
            }
        }
        return routes;
    }

    private static List<Class<?>> annotated(Class<? extends Annotation> annotation) {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(annotation));
        return scanner.findCandidateComponents("org.fiducia").stream()
                .map(BeanDefinition::getBeanClassName)
                .sorted()
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name, null))
                .toList();
    }

    /** Java gives them in any order, and what one route stores the next may read. */
    private static List<Method> methods(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
                .toList();
    }

    private static Map<String, String> readMatrix() {
        try (var in = AccessMatrixTest.class.getResourceAsStream("access-matrix.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.replaceFirst("\\s+#.*", "").split(" {2,}", 2))
                    .collect(toMap(cells -> cells[0], cells -> cells[1]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
