{{- define "shop.env" -}}
- name: SHOP_PROFILE
  value: {{ .Values.profile | quote }}
- name: SHOP_DATABASE_URL
  valueFrom:
    secretKeyRef: { name: database, key: url }
{{- end }}
