import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.jooq.codegen.GenerationTool;
import org.jooq.meta.jaxb.Configuration;
import org.jooq.meta.jaxb.Database;
import org.jooq.meta.jaxb.ForcedType;
import org.jooq.meta.jaxb.Generate;
import org.jooq.meta.jaxb.Generator;
import org.jooq.meta.jaxb.Target;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/**
 * Generates jOOQ's classes from the migrations. It takes a real PostgreSQL, since jOOQ's own parser fails on triggers.
 *
 * <p>Arguments: the folder of migrations, and the folder for the classes.
 */
public final class SchemaClasses {
    public static void main(String[] arguments) throws Exception {
        var migrations = Path.of(arguments[0]);
        var classes = Path.of(arguments[1]);
        var generatedFrom = classes.resolve("generated-from.sql");
        var schema = concatenate(migrations);
        if (Files.exists(generatedFrom) && Files.readString(generatedFrom).equals(schema)) {
            return;
        }
        ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.ERROR);
        var scratch = Files.createTempDirectory("fiducia-schema");
        try (var postgres = EmbeddedPostgres.builder()
                .setOverrideWorkingDirectory(
                        classes.resolveSibling("../postgres").normalize().toFile())
                .setDataDirectory(scratch.resolve("data"))
                .setPGStartupWait(java.time.Duration.ofMinutes(1))
                .start()) {
            Flyway.configure()
                    .dataSource(postgres.getPostgresDatabase())
                    .locations("filesystem:" + migrations)
                    .load()
                    .migrate();
            generate(postgres.getPostgresDatabase(), classes);
        } finally {
            FileSystemUtils.deleteRecursively(scratch);
        }
        Files.createDirectories(classes);
        Files.writeString(generatedFrom, schema);
    }

    private static String concatenate(Path migrations) throws IOException {
        var text = new StringBuilder();
        try (var files = Files.list(migrations)) {
            for (var file : files.sorted().toList()) {
                text.append("-- ").append(file.getFileName()).append('\n').append(Files.readString(file));
            }
        }
        return text.toString();
    }

    private static void generate(DataSource source, Path classes) throws Exception {
        var database = new Database()
                .withInputSchema("public")
                .withOutputSchemaToDefault(true)
                .withExcludes("flyway_schema_history")
                .withIncludeRoutines(false)
                .withForcedTypes(new ForcedType().withName("INSTANT").withIncludeTypes("timestamp.*with.*"));
        var target = new Target()
                .withPackageName("org.fiducia.platform.database.schema")
                .withDirectory(classes.toString());
        var tool = new GenerationTool();
        tool.setDataSource(source);
        tool.run(new Configuration()
                .withGenerator(new Generator()
                        .withDatabase(database)
                        .withGenerate(new Generate()
                                .withImplicitJoinPathsToMany(false)
                                .withImplicitJoinPathsToOne(false))
                        .withTarget(target)));
    }
}
