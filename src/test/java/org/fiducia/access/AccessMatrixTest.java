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
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.testing.Api;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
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
class AccessMatrixTest {
    private static final Map<String, String> MATRIX = readMatrix();
    private static AccessFixture fixture;

    @BeforeAll
    static void prepare() {
        fixture = new AccessFixture();
    }

    @Test
    void eachServiceMethodAdmitsWhomItsRowNames() {
        var found = new TreeMap<String, String>();
        for (var type : annotated(Service.class)) {
            for (var method : methods(type)) {
                if (Modifier.isPublic(method.getModifiers())
                        && !Modifier.isStatic(method.getModifiers())
                        && !method.isSynthetic()) {
                    boolean takesActor = method.getParameterCount() > 0 && method.getParameterTypes()[0] == Actor.class;
                    var who = takesActor ? admitted(person -> gateOpens(type, method, person)) : "no actor";
                    found.merge(
                            type.getSimpleName() + "." + method.getName(),
                            who,
                            (one, overload) -> one.equals(overload) ? one : one + " or " + overload);
                }
            }
        }
        assertRows(found, row -> row.matches("\\w+\\.\\w+"));
    }

    @Test
    void eachRouteAdmitsWhomItsRowNamesAndNobodyWithoutALogin() {
        var found = new TreeMap<String, String>();
        var anonymous = new Api(TestPlatform.server().address(), null);
        for (var type : annotated(RestController.class)) {
            var prefixes = Optional.ofNullable(type.getAnnotation(RequestMapping.class))
                    .map(RequestMapping::value)
                    .orElse(new String[] {""});
            for (var method : methods(type)) {
                var mapping = AnnotatedElementUtils.findMergedAnnotation(method, RequestMapping.class);
                for (var pattern : mapping == null ? new String[0] : mapping.path()) {
                    var verb = mapping.method()[0].name();
                    var path = fixture.path(pattern);
                    for (var prefix : prefixes) {
                        assertThat(anonymous
                                        .send(verb, (prefix + path).substring(1), "application/json", "{}")
                                        .status())
                                .as(prefix + pattern)
                                .isEqualTo(401);
                    }
                    var who = List.of(prefixes).contains("/api/v1")
                            ? admitted(person -> routeOpens(verb, path, person))
                            : "cookie only";
                    found.put(verb + " " + pattern.replaceAll("\\{(\\w+):[^}]*}", "{$1}"), who);
                }
            }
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

    private static boolean routeOpens(String verb, String path, Person person) {
        int status = person.api()
                .send(verb, path.substring(1), "application/json", "{}")
                .status();
        assertThat(status).as(verb + " " + path).isNotIn(401, 500);
        return status != 403 && status != 404;
    }

    /** Whatever the call changes is taken back. */
    private static boolean gateOpens(Class<?> type, Method method, Person person) {
        var arguments = Arrays.stream(method.getParameters())
                .map(parameter -> fixture.argument(parameter, person))
                .toArray();
        return service(TransactionTemplate.class).execute(transaction -> {
            transaction.setRollbackOnly();
            try {
                method.invoke(service(type), arguments);
                return true;
            } catch (InvocationTargetException e) {
                return !(e.getCause() instanceof Refusal refusal) || refusal.kind() == Refusal.Kind.CONFLICT;
            } catch (IllegalAccessException e) {
                throw new AssertionError(type + " is a service that no door can reach", e);
            }
        });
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
