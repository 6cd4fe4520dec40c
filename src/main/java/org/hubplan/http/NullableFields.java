package org.hubplan.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/** Marks in OpenAPI the fields that can be null. The scanner does not read JSpecify, and strict clients rely on this. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class NullableFields implements OASFilter {
    private static final DotName NULLABLE = DotName.createSimple(Nullable.class);

    private final IndexView index;

    public NullableFields(IndexView index) {
        this.index = index;
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        for (ClassInfo type : index.getKnownClasses()) {
            if (type.isRecord() && type.name().toString().startsWith("org.hubplan.")) {
                document.getComponents().getSchemas().forEach((name, schema) -> {
                    if (describes(name, schema, type)) {
                        fieldsOf(type)
                                .filter(field -> field.type().hasAnnotation(NULLABLE))
                                .forEach(field -> allowNull(schema, field.name()));
                    }
                });
            }
        }
    }

    /** A generic record's schemas are named after it and its argument, as in {@code PageRun}. */
    private boolean describes(String name, Schema schema, ClassInfo type) {
        AnnotationInstance named =
                type.declaredAnnotation(org.eclipse.microprofile.openapi.annotations.media.Schema.class);
        AnnotationValue given = named == null ? null : named.value("name");
        String own = given == null ? type.simpleName() : given.asString();
        Map<String, Schema> properties = schema.getProperties();
        return (type.typeParameters().isEmpty() ? name.equals(own) : name.startsWith(own))
                && properties != null
                && fieldsOf(type).allMatch(field -> properties.containsKey(field.name()));
    }

    private Stream<FieldInfo> fieldsOf(ClassInfo record) {
        return record.recordComponents().stream()
                .map(component -> component.field())
                .flatMap(field -> field.hasAnnotation(JsonUnwrapped.class)
                        ? fieldsOf(index.getClassByName(field.type().name()))
                        : Stream.of(field));
    }

    private static void allowNull(Schema owner, String field) {
        Schema value = owner.getProperties().get(field);
        if (value == null) {
            return;
        }
        if (value.getRef() != null) {
            List<Schema> choices = List.of(
                    OASFactory.createSchema().ref(value.getRef()),
                    OASFactory.createSchema().addType(SchemaType.NULL));
            owner.addProperty(field, OASFactory.createSchema().anyOf(choices).description(value.getDescription()));
        } else if (value.getType() != null && !value.getType().contains(SchemaType.NULL)) {
            value.setType(Stream.concat(value.getType().stream(), Stream.of(SchemaType.NULL))
                    .toList());
        }
    }
}
