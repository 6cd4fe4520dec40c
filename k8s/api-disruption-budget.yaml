apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: hubplan-api
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: hubplan
      app.kubernetes.io/component: api
