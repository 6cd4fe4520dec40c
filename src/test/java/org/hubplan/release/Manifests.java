package org.hubplan.release;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The files in {@code k8s} and {@code docker}, parsed. */
final class Manifests {
    private static final Map<String, Class<? extends HasMetadata>> KINDS = Map.of(
            "apps/v1 Deployment", Deployment.class,
            "v1 Service", Service.class,
            "policy/v1 PodDisruptionBudget", PodDisruptionBudget.class,
            "autoscaling/v2 HorizontalPodAutoscaler", HorizontalPodAutoscaler.class);

    /** The model collects unknown fields in a map. With that hidden from Jackson, they are errors. */
    private static final ObjectMapper STRICT = YAMLMapper.builder()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return null;
                }
            })
            .build();

    private Manifests() {}

    static JsonNode yaml(String file) {
        try {
            return STRICT.readTree(Path.of(file).toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static HasMetadata bind(JsonNode manifest) {
        String kind =
                manifest.get("apiVersion").asText() + " " + manifest.get("kind").asText();
        return STRICT.convertValue(manifest, KINDS.get(kind));
    }

    /** The resources of this kind that the kustomization lists. */
    static <T> List<T> kubernetes(Class<T> kind) {
        return texts(yaml("k8s/kustomization.yaml").get("resources")).stream()
                .map(file -> bind(yaml("k8s/" + file)))
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    static Deployment deployment(String role) {
        return kubernetes(Deployment.class).stream()
                .filter(deployment -> deployment.getMetadata().getName().equals("hubplan-" + role))
                .findFirst()
                .orElseThrow();
    }

    static Container container(String role) {
        return deployment(role)
                .getSpec()
                .getTemplate()
                .getSpec()
                .getContainers()
                .get(0);
    }

    static JsonNode composeService(String name) {
        return yaml("docker/compose.yaml").get("services").get(name);
    }

    static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>();
        array.forEach(item -> texts.add(item.asText()));
        return texts;
    }
}
