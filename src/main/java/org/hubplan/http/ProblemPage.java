package org.hubplan.http;

/** Shows a problem to a person. Where a bean implements this, it answers for every route outside the API. */
public interface ProblemPage {
    String html(ProblemDetails problem);
}
