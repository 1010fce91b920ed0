import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;

/**
 * Writes the jar that japicmp compares every build with: the public and protected declarations of {@code core}, without
 * their code. Types that their {@code package-info.java} calls internal are left out.
 *
 * <p>Arguments: the folder of sources, the folder of compiled classes, and the jar to write.
 */
public final class ReleasedClasses {
    /** A fixed time makes the same classes give the same jar. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private static final String NAMES = "((?:\\{@code \\w+}(?:, | and )?)+) (?:is|are) ";
    private static final Pattern NAMED_PUBLIC = Pattern.compile(NAMES + "public; the rest is internal");
    private static final Pattern NAMED_INTERNAL = Pattern.compile(NAMES + "internal");
    private static final Pattern ALL_INTERNAL = Pattern.compile("\\bInternal[.:]");

    public static void main(String[] arguments) throws IOException {
        var sources = Path.of(arguments[0]);
        var classes = Path.of(arguments[1]);
        try (var jar = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[2])))) {
            for (var file : classFiles(classes.resolve("org/fiducia/core"))) {
                var relative = classes.relativize(file);
                var reader = new ClassReader(Files.readAllBytes(file));
                if (isVisible(file) && !isInternal(sources.resolve(relative))) {
                    var entry = new ZipEntry(reader.getClassName() + ".class");
                    entry.setTimeLocal(ENTRY_TIME);
                    jar.putNextEntry(entry);
                    jar.write(declarations(reader));
                }
            }
        }
    }

    private static List<Path> classFiles(Path folder) throws IOException {
        try (var files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".class"))
                    .sorted()
                    .toList();
        }
    }

    /** A nested type is visible only if the types around it are. */
    private static boolean isVisible(Path classFile) throws IOException {
        var name = classFile.getFileName().toString();
        int dollar = name.lastIndexOf('$');
        return (new ClassReader(Files.readAllBytes(classFile)).getAccess() & Opcodes.ACC_PUBLIC) != 0
                && (dollar < 0 || isVisible(classFile.resolveSibling(name.substring(0, dollar) + ".class")));
    }

    private static boolean isInternal(Path type) throws IOException {
        var packageInfo = type.resolveSibling("package-info.java");
        var comment = Files.exists(packageInfo) ? Files.readString(packageInfo).replaceAll("\\s*\\R \\* ", " ") : "";
        var mention = "{@code " + type.getFileName().toString().replaceFirst("[$.].*", "") + "}";
        var namedPublic = NAMED_PUBLIC.matcher(comment);
        if (namedPublic.find()) {
            return !namedPublic.group(1).contains(mention);
        }
        var namedInternal = NAMED_INTERNAL.matcher(comment);
        return namedInternal.find()
                ? namedInternal.group(1).contains(mention)
                : ALL_INTERNAL.matcher(comment).find();
    }

    private static byte[] declarations(ClassReader reader) {
        var writer = new ClassWriter(0);
        var visibleMembers = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public FieldVisitor visitField(int access, String name, String type, String signature, Object value) {
                return isVisibleMember(access) ? super.visitField(access, name, type, signature, value) : null;
            }

            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                return isVisibleMember(access) ? super.visitMethod(access, name, type, signature, thrown) : null;
            }
        };
        reader.accept(visibleMembers, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        return writer.toByteArray();
    }

    private static boolean isVisibleMember(int access) {
        return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
    }
}
