package org.hubplan.http;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ResourceInfo;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Names in a header the query parameters that a route does not know, so that a misspelt filter can be noticed. */
final class IgnoredParameters {
    static final String HEADER = "Hubplan-Ignored-Parameters";

    /** Proxies refuse an answer whose headers pass a few kilobytes. */
    private static final int LONGEST_HEADER = 1000;

    private static final int LONGEST_NAME = 64;
    private static final String SEPARATOR = ", ";
    private static final String MORE = "...";

    private final Map<Method, Set<String>> knownByRoute = new ConcurrentHashMap<>();

    /** Before the route runs, since an event stream passes no response filter. */
    @ServerRequestFilter(priority = Priorities.HEADER_DECORATOR)
    public void name(RoutingContext request, ResourceInfo route) {
        if (request.request().query() == null || !request.normalizedPath().startsWith("/api/")) {
            return;
        }
        Method method = route.getResourceMethod();
        if (method.isAnnotationPresent(ReadsWholeQuery.class)) {
            return;
        }
        Set<String> known = knownByRoute.computeIfAbsent(method, IgnoredParameters::knownTo);
        List<String> ignored = request.queryParams().entries().stream()
                .map(Map.Entry::getKey)
                .filter(name -> !name.isEmpty() && !known.contains(name))
                .distinct()
                .toList();
        if (!ignored.isEmpty()) {
            request.response().putHeader(HEADER, listed(ignored));
        }
    }

    private static Set<String> knownTo(Method route) {
        // Vert.x finds a parameter in any letter case.
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Parameter parameter : route.getParameters()) {
            collect(parameter, parameter.getType(), names);
        }
        return names;
    }

    private static void collect(AnnotatedElement element, Class<?> type, Set<String> names) {
        QueryParam query = element.getAnnotation(QueryParam.class);
        if (query != null) {
            names.add(query.value());
        } else if (element.isAnnotationPresent(BeanParam.class)) {
            for (Field field : type.getDeclaredFields()) {
                collect(field, field.getType(), names);
            }
        }
    }

    private static String listed(List<String> names) {
        StringJoiner header = new StringJoiner(SEPARATOR);
        for (String name : names) {
            String safe = encoded(name);
            if (header.length() + safe.length() + 2 * SEPARATOR.length() + MORE.length() > LONGEST_HEADER) {
                return header.add(MORE).toString();
            }
            header.add(safe);
        }
        return header.toString();
    }

    /** Percent-encoding leaves no line break, comma or other character that means something in a header. */
    private static String encoded(String name) {
        boolean isCut = name.codePointCount(0, name.length()) > LONGEST_NAME;
        String kept = isCut ? name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + MORE : name;
        return URLEncoder.encode(kept, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
