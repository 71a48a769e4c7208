package org.robustcal.it;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;

/**
 * A release's API as text, so that a checkout needs no old jar, registry or history to compare against. A type is a
 * line, and its members are indented below it. The words are: access flags in hex, name, descriptor or superclass,
 * generic signature, and then interfaces or exceptions.
 */
final class ApiListing {
    static final String API_CLASSES = "org\\.robustcal\\.(api|api\\.data|sage|host)\\.[^.]+";
    private static final int VISIBLE = AccessFlag.PUBLIC | AccessFlag.PROTECTED;
    private static final String NONE = "-";

    private ApiListing() {}

    /** Freezes a release: writes the file named first, from the jars that follow. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(
                Path.of(arguments[0]),
                of(List.of(arguments).stream().skip(1).map(Path::of).toList()));
    }

    static String of(List<Path> jars) throws IOException {
        Map<String, String> types = new TreeMap<>();
        for (Path path : jars) {
            try (JarFile jar = new JarFile(path.toFile())) {
                for (JarEntry entry : Collections.list(jar.entries())) {
                    if (entry.getName().endsWith(".class")) {
                        ClassFile type = new ClassFile(new DataInputStream(jar.getInputStream(entry)));
                        if (type.getName().matches(API_CLASSES) && (type.getAccessFlags() & VISIBLE) != 0) {
                            types.put(type.getName(), lines(type));
                        }
                    }
                }
            }
        }
        // A public type inside a hidden one is hidden too.
        types.keySet().removeIf(name -> !types.containsKey(name.replaceFirst("\\$[^$]*$", "")));
        return String.join("", types.values());
    }

    private static String lines(ClassFile type) {
        List<String> members = new ArrayList<>();
        for (FieldInfo field : type.getFields()) {
            AttributeInfo signature = field.getAttribute(SignatureAttribute.tag);
            members.add(line(field.getAccessFlags(), field.getName(), field.getDescriptor(), signature));
        }
        for (MethodInfo method : type.getMethods()) {
            AttributeInfo signature = method.getAttribute(SignatureAttribute.tag);
            ExceptionsAttribute thrown = method.getExceptionsAttribute();
            String[] names = thrown == null ? new String[0] : thrown.getExceptions();
            members.add(line(method.getAccessFlags(), method.getName(), method.getDescriptor(), signature, names));
        }
        members.removeIf(String::isEmpty);
        AttributeInfo signature = type.getAttribute(SignatureAttribute.tag);
        members.add(
                0, line(type.getAccessFlags(), type.getName(), type.getSuperclass(), signature, type.getInterfaces()));
        return String.join("  ", members);
    }

    private static String line(int flags, String name, String kind, AttributeInfo signature, String... more) {
        String generic = signature instanceof SignatureAttribute given ? given.getSignature() : NONE;
        String line = String.join(" ", Integer.toHexString(flags), name, kind, generic, String.join(" ", more));
        return (flags & VISIBLE) == 0 ? "" : line.strip() + "\n";
    }

    /** Writes the listing as classes without code, which is all that japicmp reads. */
    static Path toJar(String listing, Path target) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(target))) {
            for (String block : listing.split("\\R(?! )")) {
                List<String[]> lines =
                        block.lines().map(line -> line.strip().split(" ")).toList();
                ClassFile type = new ClassFile(false, lines.get(0)[1], lines.get(0)[2]);
                type.setAccessFlags(Integer.parseInt(lines.get(0)[0], 16));
                type.setInterfaces(rest(lines.get(0)));
                signature(type, lines.get(0)).forEach(type::addAttribute);
                lines.stream().skip(1).forEach(words -> addMember(type, words));
                jar.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
                type.write(new DataOutputStream(jar));
            }
        }
        return target;
    }

    private static void addMember(ClassFile type, String[] words) {
        if (words[2].startsWith("(")) {
            MethodInfo method = new MethodInfo(type.getConstPool(), words[1], words[2]);
            method.setAccessFlags(Integer.parseInt(words[0], 16));
            signature(type, words).forEach(method::addAttribute);
            if (rest(words).length > 0) {
                method.setExceptionsAttribute(new ExceptionsAttribute(type.getConstPool()));
                method.getExceptionsAttribute().setExceptions(rest(words));
            }
            type.addMethod2(method);
        } else {
            FieldInfo field = new FieldInfo(type.getConstPool(), words[1], words[2]);
            field.setAccessFlags(Integer.parseInt(words[0], 16));
            signature(type, words).forEach(field::addAttribute);
            type.addField2(field);
        }
    }

    private static List<SignatureAttribute> signature(ClassFile type, String[] words) {
        return words[3].equals(NONE) ? List.of() : List.of(new SignatureAttribute(type.getConstPool(), words[3]));
    }

    private static String[] rest(String[] words) {
        return List.of(words).subList(4, words.length).toArray(String[]::new);
    }
}
