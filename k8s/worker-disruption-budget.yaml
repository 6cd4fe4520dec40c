apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: hubplan-worker
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: hubplan
      app.kubernetes.io/component: worker
