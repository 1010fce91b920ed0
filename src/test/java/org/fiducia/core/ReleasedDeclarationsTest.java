package org.fiducia.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;

/** Checks the two changes that japicmp 0.27.0 lets pass: a field that is no longer public, and other type arguments. */
class ReleasedDeclarationsTest {
    @Test
    void everyReleasedMemberIsStillVisibleWithTheSameTypeArguments() throws IOException {
        var released = new ArrayList<String>();
        var current = new ArrayList<String>();
        try (var jar = new ZipFile("build/released-core.jar")) {
            for (var entry : Collections.list(jar.entries())) {
                released.addAll(visibleMembers(jar.getInputStream(entry)));
                var compiled = getClass().getResourceAsStream("/" + entry.getName());
                assertThat(compiled).as(entry.getName()).isNotNull();
                current.addAll(visibleMembers(compiled));
            }
        }
        assertThat(released).isNotEmpty();

        released.removeAll(current);

        assertThat(released).as("Released, and now gone or changed").isEmpty();
    }

    private static List<String> visibleMembers(InputStream classFile) throws IOException {
        var members = new ArrayList<String>();
        try (classFile) {
            var reader = new ClassReader(classFile);
            var collector = new ClassVisitor(Opcodes.ASM9) {
                @Override
                public FieldVisitor visitField(int access, String name, String type, String generic, Object value) {
                    add(access, name, generic == null ? type : generic);
                    return null;
                }

                @Override
                public MethodVisitor visitMethod(
                        int access, String name, String type, String generic, String[] thrown) {
                    add(access, name, generic == null ? type : generic);
                    return null;
                }

                private void add(int access, String name, String type) {
                    if ((access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0) {
                        members.add(reader.getClassName() + "." + name + " " + type);
                    }
                }
            };
            reader.accept(collector, ClassReader.SKIP_CODE);
        }
        return members;
    }
}
