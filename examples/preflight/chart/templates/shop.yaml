apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ .Release.Name }}-settings
data:
  config.yaml: |
    {{- toYaml .Values.settings | nindent 4 }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ .Release.Name }}
spec:
  selector:
    matchLabels: { app: {{ .Release.Name }} }
  template:
    metadata:
      labels: { app: {{ .Release.Name }} }
    spec:
      initContainers:
        - name: migrate
          image: {{ .Values.image }}
          command: [node, main.js, migrate]
          env:
            {{- include "shop.env" . | nindent 12 }}
      containers:
        - name: app
          image: {{ .Values.image }}
          command: [node, main.js, serve, --port, {{ .Values.port | quote }}]
          env:
            {{- include "shop.env" . | nindent 12 }}
          volumeMounts:
            - { name: settings, mountPath: /etc/shop }
      volumes:
        - name: settings
          configMap: { name: {{ .Release.Name }}-settings }
