# The parts of the OpenAPI document that no Java signature shows. The rest is generated from the resources.
openapi: 3.1.0
security:
  - token: []
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: An API token, or an access token of the company's OIDC provider. Not needed on loopback while sign-in is off.
  parameters:
    WebhookId:
      name: webhook-id
      in: header
      required: true
      description: The same in every retry and resend.
      schema: {type: string, format: uuid}
    WebhookTimestamp:
      name: webhook-timestamp
      in: header
      required: true
      description: The time of this try, in Unix seconds.
      schema: {type: integer, format: int64}
    WebhookSignature:
      name: webhook-signature
      in: header
      required: true
      description: As Standard Webhooks has it, `v1,` and the Base64 of the HMAC-SHA256 of `id.timestamp.body`.
      schema: {type: string}
  headers:
    IgnoredParameters:
      description: The query parameters that the route does not know, percent-encoded and separated by commas. `...` marks a cut.
      schema: {type: string, maxLength: 1000}
    Location:
      description: The path of what was made. Absent where the request made nothing of its own.
      schema: {type: string}
    ContentDisposition:
      description: The file's name.
      schema: {type: string}
  responses:
    Problem:
      description: The request was refused, or failed.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    BadRequest:
      description: A faulty body, file or parameter. `errors` names each.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
          examples:
            ProblemDetails: {$ref: "#/components/examples/ProblemDetails"}
    Unauthorized:
      description: No valid identity.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    Forbidden:
      description: A role that is too low, or a request from a foreign web page.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    NotFound:
      description: Something that the request names does not exist, or the node is a worker.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    NotAcceptable:
      description: The route answers in no type that `Accept` lists.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    Conflict:
      description: Not in the present state, as with an archived network or a result that is not there yet.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    TooLarge:
      description: Too large. `detail` names the limit.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    UnsupportedMediaType:
      description: The route does not take that `Content-Type`.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    KeyReused:
      description: The `Idempotency-Key` was used for another request.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    Fault:
      description: A fault of Hubplan's. `detail` has the reference under which the log holds its cause.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    Unavailable:
      description: The database is away, or, with the `type` `urn:hubplan:problem:busy`, the server's memory is taken.
      headers:
        Retry-After: {description: The seconds to wait before trying again., schema: {type: integer}}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
    DiskFull:
      description: The disk of the database or of the server's temporary files is full.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
  # Each has the name of its schema, and is shown wherever that is a whole body.
  examples:
    ProblemDetails:
      value:
        type: about:blank
        title: Bad Request
        status: 400
        detail: "rules.moveCost: must not be negative, but is -1"
        errors: [{field: rules.moveCost, message: "must not be negative, but is -1", readings: []}]
    Network:
      value:
        name: north
        metric: euclidean-rounded
        terminals:
          - {id: T1, x: 54, "y": 28, demand: 5}
          - {id: T2, x: 28, "y": 75, demand: 4}
        concentrators:
          - {id: C1, x: 19, "y": 76, capacity: 12}
          - {id: C2, x: 50, "y": 30, capacity: 12}
    NetworkChanges:
      value:
        baseRevision: 1
        terminals: {put: [{id: T3, x: 40, "y": 50, demand: 2}], remove: [T2]}
    ConfigRequest:
      value: {name: big-ga, solver: {algorithm: ga, population: 2000}}
    RunRequest:
      value:
        networkId: 3f2b8c1e-5a47-4d09-9c6e-7b1d2a8f4e60
        config: quick
        rules: {demandFactor: 1.2}
        alternatives: {count: 5}
    ScoreRequest:
      value: {baseRank: 1, assignment: {T1: C1}}
    EditedPlanRequest:
      value: {name: T1 on C1, baseRank: 1, assignment: {T1: C1}}
    Trial:
      value: {concentrator: C1, extraCapacity: 4}
    StudyRequest:
      value:
        networkId: 3f2b8c1e-5a47-4d09-9c6e-7b1d2a8f4e60
        configs: [quick]
        sweeps: [{rule: demandFactor, from: 1, to: 1.2, step: 0.1}]
    ScheduleRequest:
      value:
        name: Every night
        cron: 0 22 * * *
        timeZone: Europe/Berlin
        run: {networkId: 3f2b8c1e-5a47-4d09-9c6e-7b1d2a8f4e60, config: thorough}
    DecisionRequest:
      value: {runId: 9d4e7a52-1c3b-4f86-b0a7-5e2c6d8f1a39, rank: 1, rationale: The cheapest plan that has room for growth.}
    WithdrawalRequest:
      value: {reason: The lease of C2 ends.}
    TokenRequest:
      value: {name: nightly-import, role: planner, expiresInDays: 30}
    WebhookRequest:
      value: {url: "https://chat.example.com/hooks/planning", events: [run.finished, decision.made]}
  schemas:
    Units:
      type: object
      description: Labels that pages show beside figures. Nothing is converted. In changes, they replace both of the network's.
      additionalProperties: false
      properties:
        cost: {type: string, maxLength: 20, examples: [EUR]}
        demand: {type: string, maxLength: 20, examples: [Mbit/s]}
        link: {type: string, maxLength: 20, examples: [km], description: "What links are measured in, where sites cost money. Every run then needs the rule linkCostFactor."}
    NetworkChanges:
      type: object
      required: [baseRevision]
      additionalProperties: false
      properties:
        baseRevision: {type: integer, description: The revision that was edited. It must be the newest.}
        units: {$ref: "#/components/schemas/Units"}
        terminals:
          type: object
          additionalProperties: false
          properties:
            put:
              type: array
              description: Rows as in a `Network`, each with its `id`. Each is added, or replaces the whole row.
              items: {$ref: "#/components/schemas/Terminal"}
            remove:
              type: array
              items: {type: string}
        concentrators:
          type: object
          additionalProperties: false
          properties:
            put:
              type: array
              description: Rows as in a `Network`, each with its `id`. Each is added, or replaces the whole row.
              items: {$ref: "#/components/schemas/Concentrator"}
            remove:
              type: array
              items: {type: string}
        links:
          type: object
          additionalProperties: false
          properties:
            put:
              type: array
              description: Rows as in a `Network`. Each is added, or replaces the whole row.
              items: {$ref: "#/components/schemas/NetworkLink"}
            remove:
              type: array
              items:
                type: object
                required: [terminal, concentrator]
                properties:
                  terminal: {type: string}
                  concentrator: {type: string}
    Network:
      type: object
      required: [terminals, concentrators]
      additionalProperties: false
      properties:
        name: {type: string}
        metric:
          type: string
          enum: [euclidean, euclidean-rounded, geodesic]
          description: Gives the cost of every pair where there are no `links`. Default `euclidean` for `x` and `y`, `geodesic` (km) for `lat` and `lon`.
        units: {$ref: "#/components/schemas/Units"}
        crs: {type: string, description: "The projected system of `x` and `y`, as `EPSG:25832` or well-known text. It puts the sites on maps, and changes no cost."}
        routes:
          type: array
          description: The lines along which links run. They change no cost unless one has a `trenchPerLength`.
          items:
            type: object
            required: [points]
            additionalProperties: false
            properties:
              points:
                type: array
                description: Each `x` and `y`, or longitude and latitude.
                items: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
              costPerLength: {type: number, minimum: 0, description: Default 1.}
              trenchPerLength: {type: number, minimum: 0, description: Paid once for each stretch that a plan digs. With 0 or none the line is open to all.}
              kind: {type: string, description: By which a bill of materials lists trenches.}
        dropCostPerLength: {type: number, minimum: 0, description: Of the straight way between a site and the lines. Default 1.}
        nearest: {type: integer, minimum: 1, description: "Says that `links` are only each terminal's so many cheapest, so that no run claims a proof."}
        uplinks:
          type: array
          description: Where given, only these join a concentrator to a parent in the next tier.
          items:
            type: object
            required: [concentrator, parent]
            additionalProperties: false
            properties:
              concentrator: {type: string}
              parent: {type: string}
              cost: {type: number, minimum: 0, description: Required unless there are trenches.}
        terminals:
          type: array
          items: {$ref: "#/components/schemas/Terminal"}
        concentrators:
          type: array
          items: {$ref: "#/components/schemas/Concentrator"}
        links:
          type: array
          description: Where given, only these links exist, and coordinates are optional.
          items: {$ref: "#/components/schemas/NetworkLink"}
    Terminal:
      type: object
      additionalProperties: false
      properties:
        id: {type: string}
        name: {type: string}
        x: {type: number}
        "y": {type: number}
        lat: {type: number, minimum: -90, maximum: 90}
        lon: {type: number}
        demand: {type: number, minimum: 0}
        current: {type: string, description: The id of today's concentrator.}
        partOf: {type: string, description: The id of the terminal that was split into this one and others.}
        forecast:
          type: object
          additionalProperties: {type: number, minimum: 0}
          description: By the name of a period, the demand in it. With 0 the terminal is not there then.
        demands:
          type: object
          additionalProperties: {type: number, minimum: 0}
          description: Of further resources, by name; a network has up to 8. A missing one is 0.
    Concentrator:
      type: object
      description: Has either a `capacity` or `sizes`.
      additionalProperties: false
      properties:
        id: {type: string}
        name: {type: string}
        x: {type: number}
        "y": {type: number}
        lat: {type: number, minimum: -90, maximum: 90}
        lon: {type: number}
        capacity: {type: number, minimum: 0}
        openingCost: {type: number, minimum: 0, description: Paid once if the site is in use.}
        installed: {type: [boolean, string], description: "What is already paid for: `true`, or the name of a size."}
        runningCost: {type: number, minimum: 0, description: Paid in each period in which the site is in use.}
        loadCost: {type: number, minimum: 0, description: "Likewise, for each unit of its main load."}
        tier: {type: integer, minimum: 1, maximum: 4, description: "Default 1, where terminals are homed."}
        capacities:
          type: object
          additionalProperties: {type: number, minimum: 0}
          description: Of further resources, by name. A missing one is no limit.
        maxTerminals: {type: integer, minimum: 0, description: Backups count too.}
        minLoad: {type: number, minimum: 0, description: The least main load if the site is in use.}
        zone: {type: string, description: Concentrators of one zone can fail together. One without a zone is a zone by itself.}
        required: {type: boolean, description: "In use in every plan, unless the run closes it."}
        sizes:
          type: array
          maxItems: 100
          description: In place of `capacity`, `openingCost` and `capacities`. A concentrator in use has exactly one.
          items:
            type: object
            required: [name, capacity]
            additionalProperties: false
            properties:
              name: {type: string}
              capacity: {type: number, minimum: 0}
              openingCost: {type: number, minimum: 0}
              runningCost: {type: number, minimum: 0, description: Default the concentrator's.}
              loadCost: {type: number, minimum: 0, description: Default the concentrator's.}
              capacities:
                type: object
                additionalProperties: {type: number, minimum: 0}
                description: Of further resources, by name.
    NetworkLink:
      type: object
      required: [terminal, concentrator, cost]
      additionalProperties: false
      properties:
        terminal: {type: string}
        concentrator: {type: string}
        cost: {type: number, minimum: 0}
        length: {type: number, minimum: 0, description: "How long it is, whatever it costs."}
        demand: {type: number, minimum: 0, description: Replaces the terminal's demand on this link.}
        demands:
          type: object
          additionalProperties: {type: number, minimum: 0}
          description: Each replaces the terminal's demand for that resource on this link.
webhooks:
  run.finished:
    post:
      operationId: runFinished
      summary: A run has succeeded, failed or been cancelled
      tags: [Webhooks]
      security: []
      parameters:
        - $ref: "#/components/parameters/WebhookId"
        - $ref: "#/components/parameters/WebhookTimestamp"
        - $ref: "#/components/parameters/WebhookSignature"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [type, timestamp, text, link, data]
              properties:
                type: {type: string, enum: [run.finished]}
                timestamp: {type: string, format: date-time}
                text: {type: string}
                link: {type: string, format: uri}
                data:
                  type: object
                  required: [id, networkId, networkName, name, revision, tags, studyId, scenario, scheduleId, state, outcome, cost, lowerBound, unservedDemand, failure]
                  properties:
                    id: {type: string, format: uuid}
                    networkId: {type: string, format: uuid}
                    networkName: {type: string}
                    name: {type: [string, "null"]}
                    revision: {type: integer}
                    tags: {type: array, items: {type: string}}
                    studyId: {type: [string, "null"], format: uuid}
                    scenario: {type: [string, "null"]}
                    scheduleId: {type: [string, "null"], format: uuid}
                    state: {type: string, enum: [succeeded, failed, cancelled]}
                    outcome: {anyOf: [{$ref: "#/components/schemas/Outcome"}, {type: "null"}]}
                    cost: {type: [number, "null"]}
                    lowerBound: {type: [number, "null"]}
                    unservedDemand: {type: [number, "null"]}
                    failure: {type: [string, "null"]}
      responses:
        2XX: {description: Received. Any other answer counts as a failure.}
  study.finished:
    post:
      operationId: studyFinished
      summary: The last open run of a study has ended
      tags: [Webhooks]
      security: []
      parameters:
        - $ref: "#/components/parameters/WebhookId"
        - $ref: "#/components/parameters/WebhookTimestamp"
        - $ref: "#/components/parameters/WebhookSignature"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [type, timestamp, text, link, data]
              properties:
                type: {type: string, enum: [study.finished]}
                timestamp: {type: string, format: date-time}
                text: {type: string}
                link: {type: string, format: uri}
                data:
                  type: object
                  required: [id, networkId, networkName, name, revision, scheduleId, state, progress]
                  properties:
                    id: {type: string, format: uuid}
                    networkId: {type: string, format: uuid}
                    networkName: {type: string}
                    name: {type: [string, "null"]}
                    revision: {type: integer}
                    scheduleId: {type: [string, "null"], format: uuid}
                    state: {type: string, enum: [succeeded, failed, cancelled]}
                    progress:
                      type: object
                      required: [total, succeeded, failed, cancelled]
                      properties:
                        total: {type: integer}
                        succeeded: {type: integer}
                        failed: {type: integer}
                        cancelled: {type: integer}
      responses:
        2XX: {description: Received. Any other answer counts as a failure.}
  decision.made:
    post:
      operationId: decisionMade
      summary: A plan has been adopted
      tags: [Webhooks]
      security: []
      parameters:
        - $ref: "#/components/parameters/WebhookId"
        - $ref: "#/components/parameters/WebhookTimestamp"
        - $ref: "#/components/parameters/WebhookSignature"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [type, timestamp, text, link, data]
              properties:
                type: {type: string, enum: [decision.made]}
                timestamp: {type: string, format: date-time}
                text: {type: string}
                link: {type: string, format: uri}
                data:
                  type: object
                  required: [id, networkId, networkName, number, revision, runId, rank, cost, unservedDemand, decidedBy, supersedes]
                  properties:
                    id: {type: string, format: uuid}
                    networkId: {type: string, format: uuid}
                    networkName: {type: string}
                    number: {type: integer}
                    revision: {type: integer}
                    runId: {type: string, format: uuid}
                    rank: {type: integer}
                    cost: {type: number}
                    unservedDemand: {type: number}
                    decidedBy: {type: string}
                    supersedes: {type: [string, "null"], format: uuid}
      responses:
        2XX: {description: Received. Any other answer counts as a failure.}
  schedule.failed:
    post:
      operationId: scheduleFailed
      summary: A schedule could submit nothing
      tags: [Webhooks]
      security: []
      parameters:
        - $ref: "#/components/parameters/WebhookId"
        - $ref: "#/components/parameters/WebhookTimestamp"
        - $ref: "#/components/parameters/WebhookSignature"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [type, timestamp, text, link, data]
              properties:
                type: {type: string, enum: [schedule.failed]}
                timestamp: {type: string, format: date-time}
                text: {type: string}
                link: {type: string, format: uri}
                data:
                  type: object
                  required: [id, networkId, networkName, name, failure]
                  properties:
                    id: {type: string, format: uuid}
                    networkId: {type: string, format: uuid}
                    networkName: {type: string}
                    name: {type: string}
                    failure: {type: [string, "null"]}
      responses:
        2XX: {description: Received. Any other answer counts as a failure.}
