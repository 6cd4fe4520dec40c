apiVersion: apps/v1
kind: Deployment
metadata:
  name: hubplan-worker
spec:
  # The autoscaler sets the number of replicas.
  # Old pods hand their runs back before new ones start. No migration begins while one of them is left.
  strategy: {type: Recreate}
  selector:
    matchLabels:
      app.kubernetes.io/name: hubplan
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: hubplan
        app.kubernetes.io/component: worker
    spec:
      # On SIGTERM a worker checkpoints its runs and hands them back to the queue.
      terminationGracePeriodSeconds: 60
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
          args: [serve, --role, worker, --workers, "2", --host, 0.0.0.0, --port, "8080"]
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
          resources:
            # Java sizes the solver's threads from the CPU limit, and takes 60% of the memory limit as its heap.
            requests: {cpu: "2", memory: 7Gi}
            limits: {cpu: "2", memory: 7Gi}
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
