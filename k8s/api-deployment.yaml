apiVersion: apps/v1
kind: Deployment
metadata:
  name: hubplan-api
spec:
  replicas: 2
  # The old pods must end before a new one can migrate the schema.
  strategy: {type: Recreate}
  selector:
    matchLabels:
      app.kubernetes.io/name: hubplan
      app.kubernetes.io/component: api
  template:
    metadata:
      labels:
        app.kubernetes.io/name: hubplan
        app.kubernetes.io/component: api
    spec:
      terminationGracePeriodSeconds: 30
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: hubplan
          image: hubplan
          args: [serve, --role, api, --host, 0.0.0.0, --port, "8080"]
          env:
            - name: HUBPLAN_AUTH
              value: "on"
            - name: HUBPLAN_DB_URL
              valueFrom:
                secretKeyRef: {name: hubplan, key: db-url}
            - name: HUBPLAN_DB_USER
              valueFrom:
                secretKeyRef: {name: hubplan, key: db-user}
            - name: HUBPLAN_DB_PASSWORD
              valueFrom:
                secretKeyRef: {name: hubplan, key: db-password}
            - name: HUBPLAN_ADMIN_TOKEN
              valueFrom:
                secretKeyRef: {name: hubplan, key: admin-token}
          ports:
            - {name: http, containerPort: 8080}
          # The port opens once migrations are done, which may take minutes on a long history.
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 120
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 8
          # Liveness does not ask the database: a restart would not bring it back.
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 8
            failureThreshold: 6
          lifecycle:
            # Lets the Service stop sending requests before the server stops taking them.
            preStop:
              exec:
                command: [sleep, "5"]
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}
